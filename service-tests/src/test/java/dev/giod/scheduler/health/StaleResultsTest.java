package dev.giod.scheduler.health;

import static dev.giod.engine.diagnostics.TestReport.passed;
import static dev.giod.scheduler.health.Clinic.API;
import static dev.giod.scheduler.health.Clinic.NODE;
import static dev.giod.scheduler.health.Clinic.await;
import static dev.giod.scheduler.health.Clinic.bind;
import static dev.giod.scheduler.health.Clinic.device;
import static dev.giod.scheduler.health.Clinic.deviceIn;
import static dev.giod.scheduler.health.Clinic.label;
import static dev.giod.scheduler.health.Clinic.run;
import static dev.giod.scheduler.health.Clinic.series;
import static dev.giod.scheduler.health.Clinic.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.TcpProxy;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class StaleResultsTest {
    private final String pool = Scratch.name("pool");

    /** A node stops reporting, and nobody takes its last results for fresh ones. */
    @Test
    void showsASilentNodesResultsAsStaleAndResumesItsScheduleWhereItWas() throws IOException {
        try (TcpProxy database = NODE.database().proxy();
                TestNode other =
                        Clinic.start(NODE.database().through(database), "giod.node.name=lab-b", "giod.webhook.url=")) {
            API.put("/pools/" + pool, "{'healthChecks':[{'test':'smart','everySeconds':3600}]}")
                    .expect(201);
            String device = Clinic.deviceOn(other.api(), pool);
            await().until(() -> show(device).text("/health").equals("healthy"));
            assertThat(staleness(device)).containsOnly("false");
            assertThat(series(other.api(), "giod_device_stale", label("device", device)))
                    .singleElement()
                    .asString()
                    .endsWith(" 0.0");
            assertThat(gauges(other.api())).isNotEmpty().doesNotContainAnyElementsOf(gauges(API));

            database.cut();
            assertThat(Clinic.scrape(other.api()))
                    .contains("giod_database_up 0.0", "giod_buffer_pool_size_bytes")
                    .doesNotContain("giod_device_");
            await().until(() -> {
                NODE.database()
                        .sql(
                                "update node set last_seen_at = now() - interval '1 hour', timeout = '1 second' where name = 'lab-b'");
                return show(device).text("/state").equals("offline");
            });

            assertThat(staleness(device)).containsOnly("true");
            assertThat(series(API, "giod_device_stale", label("device", device), label("node", "lab-b")))
                    .singleElement()
                    .asString()
                    .endsWith(" 1.0");
            assertThat(series(API, "giod_node_online", "lab-b"))
                    .singleElement()
                    .asString()
                    .endsWith(" 0.0");

            database.restore();
            other.restart();
            String added = Clinic.deviceOn(other.api(), pool);
            await().until(() -> show(added).text("/health").equals("healthy"));
            assertThat(staleness(device)).containsOnly("false");
            assertThat(ScriptedDriver.of(device).calls).hasSize(1);
        }
    }

    @Test
    void marksAVerdictThatItsScheduleShouldHaveReplaced() {
        String device = deviceIn(pool);
        run(device, "smart", passed("Fine."));
        String binding = bind(device);
        NODE.database()
                .sql(
                        "update verdict set checked_at = now() - interval '3 hours' from device where id = device_id and name = ?",
                        device);

        API.put("/pools/" + pool, "{'healthChecks':[{'test':'smart','everySeconds':7200}]}")
                .expect(200);
        assertThat(staleness(device)).containsOnly("false");

        API.put("/pools/" + pool, "{'healthChecks':[{'test':'smart','everySeconds':3600}]}")
                .expect(200);
        assertThat(staleness(device)).containsOnly("true");
        assertThat(series(API, "giod_device_stale", label("device", device)))
                .singleElement()
                .asString()
                .endsWith(" 1.0");

        API.delete("/bindings/" + binding).expect(204);
        await().until(() -> show(device).text("/stale").equals("false"));
    }

    /** What each part of the API says of it. */
    private List<String> staleness(String device) {
        return List.of(
                show(device).text("/stale"),
                show(device).text("/verdicts/0/stale"),
                API.get("/diagnostic-runs?device=" + device).text("/items/0/stale"),
                "" + API.get("/devices?stale=true&pool=" + pool).items("name").contains(device),
                "" + !API.get("/devices?stale=false&pool=" + pool).items("name").contains(device),
                ""
                        + API.get("/fleet?limit=1000")
                                .json()
                                .get("troubled")
                                .findValuesAsString("name")
                                .contains(device));
    }

    /** The series that would count twice if two nodes gave them. */
    private static List<String> gauges(Api node) {
        return series(node).stream()
                .filter(line -> line.matches("giod_(device_|node_|webhook_|queue_length|queue_oldest).*"))
                .map(line -> line.split(" ")[0])
                .toList();
    }
}
