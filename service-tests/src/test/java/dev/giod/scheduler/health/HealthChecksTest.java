package dev.giod.scheduler.health;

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
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Scratch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthChecksTest {
    private static final String HOURLY = "{'healthChecks':[{'test':'smart','everySeconds':3600}]}";
    private static final String AFTER_RELEASE = "{'cleanup':'zero','healthChecks':[{'test':1,'afterRelease':true}]}";

    private final String pool = Scratch.name("pool");
    private final List<String> held = new ArrayList<>();

    @AfterEach
    void letTestsEnd() {
        held.forEach(device -> ScriptedDriver.of(device).held = false);
        await().until(() -> API.get("/devices?state=diagnosing").items("name").isEmpty() && due() == 0);
    }

    @Test
    void checksOnlyIdleDevicesThatHaveTheTest() {
        String idle = deviceIn(pool);
        String busy = deviceIn(pool);
        String resting = deviceIn(pool);
        API.put("/devices/" + Scratch.name("pipe"), "{'driver':'pipe','config':{'capacityBytes':64},'pool':'%s'}", pool)
                .expect(201);
        String binding = bind(busy);
        API.put("/devices/" + resting + "/maintenance", "{}").expect(200);

        API.put("/pools/" + pool, HOURLY).expect(200);
        awaitHealthy(idle);
        assertThat(runs("device")).containsExactly(idle);

        API.delete("/bindings/" + binding).expect(204);
        API.put("/pools/" + pool, HOURLY.replace("3600", "7200")).expect(200);
        awaitHealthy(busy);
        assertThat(runs("device")).containsExactly(busy, idle);
        assertThat(runs("trigger")).containsOnly("schedule");

        API.put("/pools/" + pool, HOURLY.replace("3600", "1")).expect(200);
        await().until(() -> ScriptedDriver.of(idle).calls.size() > 1);
        API.put("/pools/" + pool, "{}").expect(200);
        assertThat(NODE.database().sql("select key from scheduled_check where pool = ?", pool))
                .isEmpty();
    }

    @Test
    void runsTwoAtATimeAndGivesEachPoolItsTurn() {
        String smallPool = Scratch.name("small");
        Stream.of(pool, pool, pool, pool).forEach(this::heldDeviceIn);
        String lone = heldDeviceIn(smallPool);

        API.put("/pools/" + pool, HOURLY).expect(200);
        await().until(() -> runs("state").equals(List.of("running", "running")));
        API.put("/pools/" + smallPool, HOURLY).expect(200);
        ScriptedDriver.of(runs("device").get(0)).held = false;

        awaitState(lone, "diagnosing");
        assertThat(runs("state")).containsExactly("passed", "running");
    }

    @Test
    void checksAfterTheCleanUpAndBeforeTheNextWaiter() {
        API.put("/pools/" + pool, AFTER_RELEASE).expect(201);
        String device = heldDeviceIn(pool);
        String binding = bind(device);
        String waiter = API.post("/bindings", "{'pool':'%s','queue':true,'priority':1000000000}", pool)
                .expect(202)
                .text("/id");

        API.delete("/bindings/" + binding).expect(204);

        await().until(() -> ScriptedDriver.of(device).calls.contains("smart"));
        assertThat(API.get("/bindings/" + waiter).text("/state")).isEqualTo("queued");
        ScriptedDriver.of(device).held = false;
        assertThat(API.get("/bindings/" + waiter + "?waitSeconds=80").text("/state"))
                .isEqualTo("active");
        assertThat(ScriptedDriver.of(device).calls).containsExactly("write", "smart");
        assertThat(runs("trigger")).containsExactly("release");
    }

    @Test
    void boundsTheChecksAfterReleasesAndKeepsTheirDevicesMeanwhile() {
        API.put("/pools/" + pool, AFTER_RELEASE).expect(201);
        for (int i = 1; i <= 3; i++) {
            String device = heldDeviceIn(pool);
            API.delete("/bindings/" + bind(device)).expect(204);
            awaitState(device, "diagnosing");
            int running = Math.min(i, 2);
            await().until(() -> runs("state").stream().filter("running"::equals).count() >= running);
        }

        run(device(), "self-test", passed("A manual run needs no slot."));
        assertThat(runs("state")).containsExactly("queued", "running", "running");

        ScriptedDriver.of(held.get(0)).held = false;
        await().until(() -> runs("state").equals(List.of("running", "running", "passed")));
    }

    @Test
    void checksNothingAfterARunOrARefusedGrant() {
        API.put("/pools/" + pool, AFTER_RELEASE).expect(201);
        String device = deviceIn(pool);

        run(device, "self-test", passed("Fine."));
        NODE.database().sql("select withdraw_binding(?::uuid)", bind(device));

        awaitState(device, "available");
        assertThat(runs("trigger")).containsExactly("manual");
    }

    @Test
    void neverRunsADestructiveTestThatAPoolNamedBeforeItWasKnown() {
        String device = deviceIn(pool);
        NODE.database().sql("""
                update pool set health_checks = '[{"test": 9, "everySeconds": 1, "afterRelease": true},
                                                  {"test": 0, "afterRelease": true}]' where name = ?""", pool);

        API.delete("/bindings/" + bind(device)).expect(204);

        awaitHealthy(device);
        assertThat(runs("test")).containsExactly("self-test");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'test':'smart'}                                                | everySeconds
            {'test':'burn-in','everySeconds':9}                             | destructive
            {'test':128,'afterRelease':true}                                | destructive
            {'test':'shred','afterRelease':true}                            | destructive
            {'test':'smrt','everySeconds':9}                                | surface-scan
            {'test':'surface-scan','everySeconds':9,'params':{'length':0}}  | healthChecks[0].params.length
            {'test':'loopback','everySeconds':9,'params':{'speed':1}}       | timeoutMillis
            {'test':0,'everySeconds':9,'params':{'a':1}}                    | params.a
            {'test':'smart','everySeconds':9,'params':{'acknowledged':{}}}  | acknowledge
            """)
    void refusesACheckThatCouldNeverRun(String check, String cause) {
        device();

        Answer refusal =
                API.put("/pools/" + pool, "{'healthChecks':[" + check + "]}").expect(400);

        assertThat(refusal.text("/detail")).contains(cause);
        API.get("/pools/" + pool).expect(404);
    }

    private String heldDeviceIn(String itsPool) {
        String device = deviceIn(itsPool);
        ScriptedDriver.of(device).held = true;
        held.add(device);
        return device;
    }

    private List<String> runs(String field) {
        return API.get("/diagnostic-runs?pool=" + pool).items(field);
    }

    private static int due() {
        return NODE.database().sql("""
                select key from scheduled_check join device on id = device_id where due_at < now() and state = 'available'""").size();
    }

    private static void awaitHealthy(String device) {
        await().until(() -> show(device).text("/health").equals("healthy"));
    }
}
