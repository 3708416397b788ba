package dev.giod.scheduler.binding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Lab;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The rules of {@code R__queue.sql} and {@code R__renewals.sql}, called directly. */
class QueueRulesTest {
    private static final String ANY = "";
    private static final String SHARED = "'mode': 'shared'";

    private final SqlPool pool = new SqlPool();
    private final String device = pool.add("{'kind': 'a'}");

    QueueRulesTest() throws SQLException {}

    @AfterEach
    void disconnect() throws SQLException {
        pool.close();
    }

    @Test
    void waitersAreServedByPriorityThenByAgeInTheOrderOfTheirPositions() {
        var random = new Random(11);
        String holder = pool.ask(ANY);
        var priorities = new LinkedHashMap<String, Integer>();
        for (int i = 0; i < 40; i++) {
            int priority = random.nextInt(4) - 1;
            priorities.put(
                    pool.ask(List.of(ANY, "kind", "kind=a").get(random.nextInt(3)), "'priority': " + priority),
                    priority);
        }
        List<String> order = priorities.keySet().stream()
                .sorted(Comparator.comparing(priorities::get).reversed())
                .toList();

        for (int i = 0; i < order.size(); i++) {
            assertThat(pool.get(order.get(i), "queue_position(binding)")).isEqualTo(Integer.toString(i + 1));
            assertThat(pool.answer(order.get(i), false).at("/document/position").asInt())
                    .isEqualTo(i + 1);
        }
        for (String next : order) {
            pool.releaseAndDrain(holder);
            assertThat(pool.stateOf(next)).isEqualTo("active");
            holder = next;
        }
    }

    @Test
    void aReleasedDeviceGoesToNobodyUntilItsOwnNodeHasDrainedIt() {
        String holder = pool.ask(ANY);
        String waiter = pool.ask(ANY);

        pool.release(holder);
        pool.call("drain_binding(?::uuid, gen_random_uuid())", holder);

        assertThat(pool.stateOf(waiter)).isEqualTo("queued");
        pool.call("drain_binding(?::uuid, ?::uuid)", holder, pool.process);
        assertThat(pool.stateOf(waiter)).isEqualTo("active");
    }

    @Test
    void theDeviceThatHasBeenIdleLongestGoesFirst() {
        pool.add("{}");
        String first = pool.ask(ANY);
        String second = pool.ask(ANY);
        String idleLongest = pool.get(second, "device");

        pool.releaseAndDrain(second);
        pool.releaseAndDrain(first);
        // Its row is written last, so that the table's own order gives the wrong answer.
        pool.relabel(idleLongest, "{'kind': 'a'}");

        assertThat(pool.get(pool.ask(ANY), "device")).isEqualTo(idleLongest);
    }

    @Test
    void aWaiterHoldsUpOnlyTheDevicesThatItCouldTake() {
        pool.add("{'kind': 'b'}");
        pool.ask("kind=a");
        String holder = pool.ask("kind=b");
        String choosy = pool.ask("kind=a", "'priority': 9");
        String easy = pool.ask(ANY);

        pool.releaseAndDrain(holder);

        assertThat(List.of(choosy, easy)).map(pool::stateOf).containsExactly("queued", "active");
    }

    @Test
    void anExclusiveWaiterStopsTheSharedOnesBehindItButNotThoseAboveIt() {
        pool.ask(ANY, SHARED);
        String writer = pool.ask(ANY);
        String behind = pool.ask(ANY, SHARED);
        String above = pool.ask(ANY, SHARED, "'priority': 1");

        assertThat(List.of(writer, behind, above)).map(pool::stateOf).containsExactly("queued", "queued", "active");
        pool.release(writer);
        assertThat(pool.stateOf(behind)).isEqualTo("active");
    }

    @Test
    void aLapsedWaiterIsPassedOverAndNoLookBringsItBack() {
        String holder = pool.ask(ANY);
        String lapsed = pool.ask(ANY);
        String next = pool.ask(ANY);
        pool.expireIn(lapsed, "-1 second");

        assertThat(pool.answer(lapsed, false)).isEmpty();
        pool.releaseAndDrain(holder);

        assertThat(pool.stateOf(next)).isEqualTo("active");
        assertThat(pool.call("ask_after_binding(?::jsonb, ?::uuid) ->> 'endReason'", SqlPool.CALLER, lapsed))
                .isEqualTo("lapsed");
    }

    @Test
    void aWaiterIsNotPassedOverWhileItsRenewalCommits() throws SQLException {
        String holder = pool.ask(ANY);
        String waiter = pool.ask(ANY);
        try (SqlPool renewal = pool.begin();
                SqlPool watcher = pool.begin()) {
            // As a renewal leaves it that began just in time and is slow to commit.
            pool.expireIn(waiter, "-1 millisecond");
            renewal.expireIn(waiter, "1 hour");
            String blocked = "count(*) from pg_locks where not granted and %s = any (pg_blocking_pids(pid))"
                    .formatted(renewal.call("pg_backend_pid()"));

            var drain = CompletableFuture.runAsync(() -> pool.releaseAndDrain(holder));
            Lab.eventually()
                    .until(() -> drain.isDone() || !watcher.call(blocked).equals("0"));
            renewal.commit();
            drain.join();
        }

        assertThat(pool.stateOf(waiter)).isEqualTo("active");
    }

    @Test
    void aLookKeepsThePlaceForAWholeTtlAndOnlyTheFirstOfManyIsWritten() {
        pool.ask(ANY);
        String waiter = pool.ask(ANY, "'ttlSeconds': 3600");
        pool.expireIn(waiter, "1 minute");

        pool.answer(waiter, false);
        String rowVersion = pool.get(waiter, "xmin::text || xmax::text");
        pool.answer(waiter, false);
        pool.call("ask_after_binding(?::jsonb, ?::uuid)", SqlPool.CALLER, waiter);

        assertThat(pool.get(waiter, "expires_at >= now() + interval '1 hour'")).isEqualTo("t");
        assertThat(pool.get(waiter, "xmin::text || xmax::text")).isEqualTo(rowVersion);
    }

    @Test
    void onlyARenewalExtendsAHolderAndNeverPastThePoolsLimit() {
        pool.call("put_pool(?::jsonb, ?, '{\"maxHoldSeconds\": 600}')", SqlPool.CALLER, pool.name);
        String holder = pool.ask(ANY, "'ttlSeconds': 3600");
        pool.expireIn(holder, "1 minute");

        pool.answer(holder, false);
        assertThat(pool.get(holder, "expires_at < hold_until")).isEqualTo("t");
        pool.answer(holder, true);
        assertThat(pool.get(holder, "expires_at = hold_until")).isEqualTo("t");
    }

    @Test
    void looksAndRenewalsWaitForNeitherThePoolNorARow() throws SQLException {
        String holder = pool.ask(ANY);
        String waiter = pool.ask(ANY);
        pool.call("set_config('lock_timeout', '1', false)");
        try (SqlPool other = pool.begin()) {
            other.call("lock_pool(?)", pool.name);

            assertThat(pool.answer(holder, true).at("/document/state").asString())
                    .isEqualTo("active");
            assertThat(pool.answer(waiter, false).at("/document/position").asInt())
                    .isEqualTo(1);

            other.call("lock_binding(?::uuid)", holder);
            assertThat(pool.answer(holder, true).path("busy").asBoolean()).isTrue();
        }
    }

    @Test
    void aHeartbeatDoesNotWaitForARegistration() throws SQLException {
        pool.call("set_config('lock_timeout', '1', false)");
        try (SqlPool registration = pool.begin()) {
            registration.add("{}");

            assertThat(pool.call("heartbeat(?::uuid)", pool.process)).isEqualTo("1");
        }
    }

    @Test
    void aRunsResultIsFlushedThoughADrainAloneIsNot() throws SQLException {
        String run = pool.call(
                "request_run(?::jsonb, id, '{\"number\": 0, \"name\": \"t\", \"destructive\": false}', '{}') ->> 'id'"
                        + " from device where name = ?",
                SqlPool.CALLER,
                device);
        pool.call("start_run(?::uuid, ?::uuid)", run, pool.process);
        try (SqlPool step = pool.begin()) {
            step.call("finish_run(?::uuid, ?::uuid, '{\"state\": \"passed\"}', true)", run, pool.process);

            assertThat(step.call("state from device where name = ?", device)).isEqualTo("available");
            assertThat(step.call("current_setting('synchronous_commit')")).isEqualTo("on");

            step.releaseAndDrain(step.ask(ANY));
            assertThat(step.call("current_setting('synchronous_commit')")).isEqualTo("off");
        }
    }
}
