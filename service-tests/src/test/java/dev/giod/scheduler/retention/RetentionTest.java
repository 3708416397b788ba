package dev.giod.scheduler.retention;

import static dev.giod.engine.diagnostics.TestReport.failed;
import static dev.giod.engine.diagnostics.TestReport.passed;
import static dev.giod.scheduler.health.Clinic.API;
import static dev.giod.scheduler.health.Clinic.NODE;
import static dev.giod.scheduler.health.Clinic.await;
import static dev.giod.scheduler.health.Clinic.awaitState;
import static dev.giod.scheduler.health.Clinic.bind;
import static dev.giod.scheduler.health.Clinic.device;
import static dev.giod.scheduler.health.Clinic.run;
import static dev.giod.scheduler.health.Clinic.show;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.start.StartRefused;
import dev.giod.testing.Api;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RetentionTest {
    private static final String LONG_AGO = "now() - interval '91 days'";

    private final String device = device();

    @Test
    void deletesOldRunsInBatchesAndLeavesTheHealth() {
        run(device, "smart", failed("Replace it."));
        sql("update run set created_at = %s, finished_at = %s where device = ?", device);
        sql("""
                insert into run (device_id, device, pool, node, test, test_number, destructive, params, trigger, owner,
                                 requested_by, state, created_at, finished_at)
                select device_id, device, pool, node, test, test_number, destructive, params, trigger, owner,
                       requested_by, state, created_at, finished_at from run, generate_series(1, 2500) where device = ?""", device);
        String begunLongAgo = run(device, "self-test", passed("Fine.")).text("/id");
        sql("update run set created_at = %s where id = ?::uuid", begunLongAgo);

        sweep();

        assertThat(API.get("/diagnostic-runs?device=" + device).items("id")).containsExactly(begunLongAgo);
        assertThat(show(device).text("/healthReason")).isEqualTo("Replace it.");
    }

    @Test
    void deletesOnlyBindingsThatEndedLongAgoAndKeepsEpochsRising() {
        String old = bind(device);
        API.delete("/bindings/" + old).expect(204);
        awaitState(device, "available");
        String live = bind(device());
        sql("update binding set created_at = %s, ended_at = %s where id = ?::uuid", old);
        sql("update binding set created_at = %s where id = ?::uuid", live);
        API.delete("/devices/" + device).expect(204);

        sweep();

        API.get("/bindings/" + old).expect(404);
        API.get("/bindings/" + live).expect(200);
        API.put("/devices/" + device, "{'driver':'scripted'}").expect(201);
        assertThat(API.get("/bindings/" + bind(device)).number("/epoch")).isEqualTo(2);
    }

    @Test
    void tellsAReaderWhoWouldMissEvents() {
        long last = Long.parseLong(API.get("/events?order=newest&limit=1").text("/items/0/id"));
        sql("update event set time = %s where position <= ?", last);
        device();

        await().until(() -> {
            sweep();
            return API.get("/events?limit=1").text("/items/0/id").equals("" + (last + 1));
        });

        API.get("/events?cursor=" + (last - 1)).expectProblem(410, "events-expired");
        API.request("GET", "/events")
                .header("Accept", "text/event-stream")
                .header("Last-Event-ID", "" + (last - 1))
                .send()
                .expectProblem(410, "events-expired");
        assertThat(API.get("/events?cursor=" + last).text("/items/0/id")).isEqualTo("" + (last + 1));
        assertThat(API.get("/events?cursor=0").text("/items/0/id")).isEqualTo("" + (last + 1));
    }

    @Test
    void keepsTheEventsThatTheWebhookStillOwes() {
        await().until(() -> !NODE.database().sql("""
                update webhook w set not_before = 'infinity', tried_at = now()
                where sender is null and (next_for_webhook(w)).position is null and publish_events() = (select position from event_counter)
                returning id""").isEmpty());
        try {
            run(device, "smart", failed("Replace it."));
            String owed = API.get("/events?type=device.health&device=" + device).text("/items/0/id");
            sql("update event set time = %s where position <= ?::bigint", owed);

            sweep();

            assertThat(API.get("/events?limit=1").text("/items/0/id")).isEqualTo(owed);
        } finally {
            NODE.database().sql("update webhook set not_before = now()");
        }
    }

    @Test
    void refusesAnAgeThatWouldDeleteResultsBeforeTheyAreRead() {
        assertThatThrownBy(() -> new RetentionSettings(Duration.ZERO, Duration.ofSeconds(1), Duration.ofDays(1)))
                .isInstanceOf(StartRefused.class)
                .hasMessageContaining("giod.retention.bindings");
    }

    private static void sweep() {
        NODE.bean(Retention.class).sweep().block(Api.PATIENCE);
    }

    private static void sql(String statement, Object argument) {
        NODE.database().sql(statement.replace("%s", LONG_AGO), argument);
    }
}
