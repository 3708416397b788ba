package dev.giod.scheduler.health;

import static dev.giod.engine.diagnostics.TestReport.failed;
import static dev.giod.engine.diagnostics.TestReport.passed;
import static dev.giod.scheduler.health.Clinic.API;
import static dev.giod.scheduler.health.Clinic.NODE;
import static dev.giod.scheduler.health.Clinic.await;
import static dev.giod.scheduler.health.Clinic.awaitState;
import static dev.giod.scheduler.health.Clinic.bind;
import static dev.giod.scheduler.health.Clinic.device;
import static dev.giod.scheduler.health.Clinic.deviceIn;
import static dev.giod.scheduler.health.Clinic.run;
import static dev.giod.scheduler.health.Clinic.show;
import static dev.giod.scheduler.health.Clinic.warning;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.diagnostics.TestReport;
import dev.giod.testing.Answer;
import dev.giod.testing.Scratch;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class VerdictsTest {
    private final String pool = Scratch.name("pool");
    private final String device = deviceIn(pool);

    @Test
    void takesTheWorstOfEachTestsLatestVerdict() {
        assertThat(health()).isEqualTo("unknown");

        run(device, "smart", warning("It runs hot."));
        String passing = run(device, "self-test", passed("Fine.")).text("/id");

        Answer shown = show(device);
        assertThat(shown.text("/health")).isEqualTo("warning");
        assertThat(shown.text("/healthReason")).isEqualTo("It runs hot.");
        assertThat(shown.text("/state")).isEqualTo("available");
        assertThat(shown.text("/verdicts/0/run")).isEqualTo(passing);
        assertThat(shown.text("/healthCheckedAt")).isEqualTo(shown.text("/verdicts/0/checkedAt"));
        assertThat(API.get("/pools/" + pool).json().get("healthCounts"))
                .hasToString("{\"failed\":0,\"healthy\":0,\"unknown\":0,\"warning\":1}");

        run(device, "smart", passed("Fine."));
        assertThat(health()).isEqualTo("healthy");
        assertThat(show(device).text("/healthReason")).isNull();
        assertThat(changes()).containsExactly("unknown warning", "warning healthy");
    }

    @Test
    void countsNoRunThatGaveNoVerdict() {
        run(device, "smart", TestReport.skipped("It sleeps."));
        run(device, "smart", TestReport.error("The tool is missing."));
        assertThat(health()).isEqualTo("unknown");

        run(device, "smart", failed("Replace it."));
        run(device, "smart", TestReport.skipped("It sleeps."));
        ScriptedDriver.of(device).report = passed("Fine.");
        ScriptedDriver.of(device).held = true;
        String id = API.post("/diagnostic-runs", "{'device':'%s','test':'smart'}", device)
                .text("/id");
        await().until(() -> ScriptedDriver.of(device).calls.size() == 5);
        API.delete("/diagnostic-runs/" + id).expect(204);

        assertThat(API.get("/diagnostic-runs/" + id + "?waitSeconds=80").text("/state"))
                .isEqualTo("aborted");
        assertThat(health()).isEqualTo("failed");
    }

    @Test
    void quarantinesAFailedDeviceWhenItsHolderIsDone() {
        String binding = bind(device);
        String waiter = API.post("/bindings", "{'pool':'%s','queue':true}", pool)
                .expect(202)
                .text("/id");
        ScriptedDriver.of(device).report = failed("Replace it.");
        String id = API.post("/diagnostic-runs", "{'binding':'%s','test':0}", binding)
                .expect(202)
                .text("/id");
        API.get("/diagnostic-runs/" + id + "?waitSeconds=80");
        assertThat(show(device).text("/state")).isEqualTo("bound");

        API.delete("/bindings/" + binding).expect(204);

        awaitState(device, "quarantined");
        assertThat(show(device).text("/stateReason")).isEqualTo("Replace it.");
        assertThat(API.get("/bindings/" + waiter).text("/state")).isEqualTo("queued");
        API.delete("/devices/" + device + "/maintenance").expect(204);
        assertThat(API.get("/bindings/" + waiter).text("/state")).isEqualTo("active");
    }

    @Test
    void quarantinesAgainOnlyOnANewFailure() {
        run(device, "smart", failed("Replace it."));
        API.delete("/devices/" + device + "/maintenance").expect(204);

        run(device, "self-test", passed("Fine."));
        assertThat(show(device).text("/state")).isEqualTo("available");

        run(device, "smart", failed("Replace it."));
        assertThat(show(device).text("/state")).isEqualTo("quarantined");
        assertThat(changes()).containsExactly("unknown failed", "failed failed");
    }

    @Test
    void clearsAFailedScanOnlyWithOneThatCoversIt() {
        scan("{'offset':512,'length':512}", failed("A bad sector."));
        scan("{'offset':2048}", failed("Another."));

        scan("{'offset':2048}", passed("Fine."));
        scan("{'length':1024}", warning("It is slow."));
        assertThat(health()).isEqualTo("failed");

        scan("{'offset':512,'length':3584}", passed("Fine."));
        assertThat(health()).isEqualTo("healthy");
        assertThat(show(device).text("/state")).isEqualTo("quarantined");
    }

    @Test
    void startsAfreshWhenTheNameStandsForAnotherMedium() {
        run(device, "smart", failed("Replace it."));

        API.put("/devices/" + device, "{'driver':'memory','config':{'sizeBytes':512},'pool':'%s'}", pool)
                .expect(200);

        assertThat(health()).isEqualTo("unknown");
        assertThat(API.get("/diagnostic-runs?device=" + device).items("id")).isEmpty();
        assertThat(API.get("/diagnostic-runs?pool=" + pool).items("id")).hasSize(1);
    }

    @Test
    void givesPerformanceTheMedianOfItsOwnGoodRuns() {
        for (int rate : new int[] {100, 900, 120}) {
            run(device, "performance", passed("Fine.").withMeasurements(Map.of("randomReadIops", rate)));
        }
        run(device, "performance", warning("It fell.").withMeasurements(Map.of("randomReadIops", 5)));
        run(device, "performance", warning("It fell.").withMeasurements(Map.of("randomReadIops", 5)));
        assertThat(ScriptedDriver.of(device).params.find("baseline")).contains(Map.of("randomReadIops", 120));

        API.post("/devices/" + device + "/acknowledge", "{'forget':['performance']}")
                .expect(200);

        assertThat(health()).isEqualTo("unknown");
        run(device, "performance", passed("Fine."));
        assertThat(ScriptedDriver.of(device).params.find("baseline")).isEmpty();
    }

    @Test
    void letsNoCallerChooseWhatATestIsJudgedAgainst() {
        String request = "{'device':'%s','test':'%s','params':{'%s':{}}}";
        API.post("/diagnostic-runs", request, device, "smart", "acknowledged").expect(400);
        API.post("/diagnostic-runs", request, device, "performance", "baseline").expect(400);

        // A raw control block's params are stored unchecked.
        run(device, "smart", passed("Fine."));
        assertThat(NODE.database().sql("""
                        select params_for_test(jsonb_populate_record(run, '{"params": {"acknowledged": {"crcErrors": 9}}}'))
                        from run where device = ?""", device)).containsExactly("{}");
    }

    @Test
    void refusesToAcknowledgeWhatTheDeviceHasNotShown() {
        String path = "/devices/" + device + "/acknowledge";
        API.post(path).expectProblem(409, "no-smart-reading", "smart");
        run(device, "smart", failed("Replace it.").withMeasurements(Map.of("counters", Map.of("crcErrors", 3))));

        API.post(path, "{'counters':{'crc':3}}").expectProblem(400, "invalid-request", "\"crc\"", "crcErrors");
        API.post(path, "{'counters':{'crcErrors':-1}}").expect(400);
        API.post(path, "{'forget':['smrt']}").expectProblem(400, "invalid-request", "smrt");
        API.post("/devices/nothing/acknowledge").expect(404);
        assertThat(API.post(path).expect(200).text("/health")).isEqualTo("failed");
    }

    @Test
    void listsTheWorstDevicesFirstAndCountsThemAll() {
        String worse = deviceIn(pool);
        run(device, "smart", warning("It runs hot."));
        run(worse, "smart", failed("Replace it."));
        API.delete("/devices/" + deviceIn(pool)).expect(204);

        JsonNode fleet = API.get("/fleet?limit=1000").expect(200).json();

        assertThat(fleet.get("troubled").findValuesAsString("name")).containsSubsequence(worse, device);
        assertThat(fleet.get("troubledCount").intValue())
                .isEqualTo(fleet.get("troubled").size());
        for (String fact : List.of("health", "state")) {
            fleet.get(fact.equals("health") ? "healthCounts" : "deviceCounts")
                    .forEachEntry((value, count) -> assertThat(API.get("/devices?limit=1000&" + fact + "=" + value)
                                    .items("name"))
                            .as(value)
                            .hasSize(count.intValue()));
        }
        assertThat(API.get("/fleet?limit=1").json().get("troubled")).hasSize(1);
    }

    private void scan(String params, TestReport report) {
        ScriptedDriver.of(device).report = report;
        run(device, "surface-scan", params);
    }

    private String health() {
        return show(device).text("/health");
    }

    private List<String> changes() {
        return API.get("/events?type=device.health&device=" + device).json().findValues("details").stream()
                .map(change ->
                        change.get("from").asString() + " " + change.get("to").asString())
                .toList();
    }
}
