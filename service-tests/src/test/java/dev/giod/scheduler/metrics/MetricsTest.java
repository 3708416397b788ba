package dev.giod.scheduler.metrics;

import static dev.giod.engine.diagnostics.TestReport.passed;
import static dev.giod.scheduler.health.Clinic.API;
import static dev.giod.scheduler.health.Clinic.bind;
import static dev.giod.scheduler.health.Clinic.device;
import static dev.giod.scheduler.health.Clinic.deviceIn;
import static dev.giod.scheduler.health.Clinic.label;
import static dev.giod.scheduler.health.Clinic.run;
import static dev.giod.scheduler.health.Clinic.series;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.Needs;
import dev.giod.scheduler.health.Clinic;
import dev.giod.testing.Answer;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath();
    private static final Path ALERTS = ROOT.resolve("deploy/prometheus/alerts.yaml");
    private static final Path DASHBOARD = ROOT.resolve("deploy/grafana/giod.json");
    private static final String POOL = Scratch.name("pool");

    private static String device;

    @BeforeAll
    static void useEachFeatureOnce() {
        device = deviceIn(POOL);
        run(
                device,
                "smart",
                passed("Fine.").withMeasurements(Map.of("temperatureCelsius", 41, "counters", Map.of("crcErrors", 7))));
        API.put("/bindings/" + bind(device) + "/data", new byte[100]).expect(200);
        API.post("/bindings", "{'pool':'%s','queue':true}", POOL).expect(202);
    }

    @Test
    void tellsOfDevicesPoolsQueuesAndBytes() {
        assertThat(value("giod_device_health", label("health", "warning"), label("device", device)))
                .isEqualTo(1);
        assertThat(value("giod_device_state", label("state", "bound"))).isEqualTo(1);
        assertThat(value("giod_device_temperature_celsius")).isEqualTo(41);
        assertThat(value("giod_device_smart_errors", label("counter", "crcErrors")))
                .isEqualTo(7);
        assertThat(value("giod_pool_devices", label("state", "bound"))).isEqualTo(1);
        assertThat(value("giod_pool_devices", label("state", "available"))).isZero();
        assertThat(value("giod_queue_length")).isEqualTo(1);
        assertThat(value("giod_queue_oldest_seconds")).isPositive();
        assertThat(value("giod_queue_wait_seconds_count")).isEqualTo(1);
        assertThat(value("giod_transfer_bytes_total", label("direction", "write")))
                .isEqualTo(100);
    }

    @Test
    void leavesNoSeriesOfADeletedDeviceAndNoneForAnId() {
        String gone = device();
        assertThat(series(API, label("device", gone))).isNotEmpty();

        API.delete("/devices/" + gone).expect(204);

        assertThat(Clinic.scrape(API))
                .doesNotContain(label("device", gone))
                .doesNotContainPattern("\\p{XDigit}{8}-\\p{XDigit}{4}-");
    }

    @Test
    void givesEveryMetricThatTheAlertsTheDashboardAndTheManualName() throws IOException {
        List<String> given =
                series(API).stream().map(line -> line.split("[{ ]")[0]).toList();

        for (Path file : List.of(ALERTS, DASHBOARD, ROOT.resolve("docs/monitoring.md"))) {
            assertThat(Pattern.compile("giod_[a-z_]+")
                            .matcher(Files.readString(file))
                            .results()
                            .map(MatchResult::group))
                    .as("the metrics in %s", file)
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(given).containsAnyOf(name, name + "_bucket"));
        }
    }

    @Test
    void satisfiesPromtool() throws IOException {
        Needs.tool("promtool");
        Path folder = Scratch.folder("promtool");
        Files.write(
                folder.resolve("scrape"),
                Clinic.scrape(API)
                        .lines()
                        .filter(line -> line.contains("giod_"))
                        .toList());
        List<Map<String, String>> panels = Answer.JSON.readTree(DASHBOARD).findValuesAsString("expr").stream()
                .map(query -> Map.of("record", "panel", "expr", query.replace("$__rate_interval", "5m")))
                .toList();
        Answer.JSON.writeValue(
                folder.resolve("panels"), Map.of("groups", List.of(Map.of("name", "panels", "rules", panels))));

        String printed = Shell.run("""
                promtool check metrics <%s/scrape
                promtool check rules --lint=none %1$s/panels
                promtool check rules %s
                promtool test rules %s
                """.formatted(folder, ALERTS, ALERTS.resolveSibling("alerts.test.yaml")));

        assertThat(printed).contains("SUCCESS: " + panels.size() + " rules");
    }

    private static double value(String name, String... labels) {
        List<String> lines = series(API, name + "{", label("pool", POOL)).stream()
                .filter(line -> Stream.of(labels).allMatch(line::contains))
                .toList();
        assertThat(lines).as(name).hasSize(1);
        return Double.parseDouble(lines.get(0).split(" ")[1]);
    }
}
