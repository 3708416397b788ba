package dev.giod.scheduler.run;

import static dev.giod.engine.diagnostics.TestReport.failed;
import static dev.giod.scheduler.health.Clinic.API;
import static dev.giod.scheduler.health.Clinic.NODE;
import static dev.giod.scheduler.health.Clinic.device;
import static dev.giod.scheduler.health.Clinic.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunsCsvTest {
    @Test
    void givesEveryRunThatMatchesAcrossPages() throws IOException {
        String device = device();
        run(device, "smart", failed("=1+1, \"so\"\nreplace it.").withMeasurements(Map.of("badBytes", 512)));
        NODE.database().sql("""
                insert into run (device_id, device, pool, node, test, test_number, destructive, params, trigger, owner,
                                 requested_by, state, finished_at)
                select device_id, device, pool, node, test, test_number, destructive, params, trigger, owner,
                       requested_by, 'passed', finished_at from run, generate_series(1, 450) where device = ?""", device);

        List<CSVRecord> rows = rows("device=" + device);

        assertThat(rows)
                .extracting(row -> row.get("id"))
                .isEqualTo(
                        API.get("/diagnostic-runs?limit=1000&device=" + device).items("id"))
                .hasSize(451);
        assertThat(rows.get(450).get("message")).isEqualTo("'=1+1, \"so\"\nreplace it.");
        assertThat(rows.get(450).get("measurements")).isEqualTo("{\"badBytes\":512}");
        assertThat(rows.get(450).get("createdAt")).endsWith("Z");
        assertThat(rows("limit=201&device=" + device)).hasSize(201);
        assertThat(rows("state=failed&test=1&since=2020-01-01t00:00:00z&device=" + device))
                .hasSize(1);
        assertThat(rows("device=nothing")).isEmpty();
    }

    @Test
    void refusesABadRequestBeforeTheFirstRow() {
        csv("cursor=x").expectProblem(400, "invalid-cursor");
        csv("since=yesterday").expect(400);
        csv("state=fine").expect(400);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "=1|'=1",
                "+1|'+1",
                "-1|'-1",
                "@a|'@a",
                "` =1`|`' =1`",
                "`\tx`|`'\tx`",
                "a;=1|a;'=1",
                "`a\n@b`|`a\n'@b`",
                "a-b=c|a-b=c"
            })
    void letsNoCellBecomeAFormula(String text, String cell) {
        assertThat(RunsCsv.asText(text)).isEqualTo(cell);
    }

    private static Answer csv(String query) {
        return API.request("GET", "/diagnostic-runs?" + query)
                .header("Accept", "text/csv")
                .send();
    }

    private static List<CSVRecord> rows(String query) throws IOException {
        Answer answer = csv(query).expect(200);
        assertThat(answer.header("Content-Type")).startsWith("text/csv");
        return CSVParser.parse(
                        answer.body(), CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }
}
