package dev.giod.scheduler.binding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Requests that fill the node's connections starve nothing that keeps a node, a holder or a waiter alive. */
class BusyDatabaseTest {
    private static final int MORE_THAN_THE_CONNECTIONS = 40;

    @Test
    void heartbeatsRenewalsLooksAndProbesGoOnBehindALockedPoolAndCommitsOfTenMilliseconds() throws SQLException {
        TestDatabase database = TestDatabase.fresh();
        database.sql("alter database %1$s set commit_delay = 10000; alter database %1$s set commit_siblings = 0"
                .formatted(database.name()));
        try (TestNode node = TestNode.start(database, "giod.node.timeout=2s", "giod.database.timeout=5m");
                Connection slow = database.connect()) {
            var lab = new Lab(node.api());
            Api api = lab.api();
            lab.addMemory();
            lab.addMemory();
            String renewing = lab.bind("'ttlSeconds':4");
            String reading = lab.bind("'ttlSeconds':4");
            String waiter = lab.queue("'ttlSeconds':4");
            String firstExpiry = lab.binding(waiter).text("/expiresAt");
            slow.setAutoCommit(false);
            slow.createStatement().execute("select lock_pool('" + lab.pool() + "')");
            var stuck = IntStream.range(0, MORE_THAN_THE_CONNECTIONS)
                    .mapToObj(i -> api.request("PUT", "/pools/" + lab.pool())
                            .json("{}")
                            .sendAsync())
                    .toList();

            Lab.eventually().until(() -> {
                api.post("/bindings/" + renewing + "/renew").expect(200);
                lab.readAll(reading);
                assertThat(lab.binding(waiter).text("/state")).isEqualTo("queued");
                api.outsideApi("GET", "/actuator/health/readiness").send().expect(200);
                return database.sql("select last_seen_at > ?::timestamptz from node", firstExpiry)
                        .contains("t");
            });

            assertThat(lab.readAll(renewing)).hasSize(4096);
            assertThat(stuck).noneMatch(CompletableFuture::isDone);
            slow.rollback();
            stuck.forEach(answer -> answer.join().expect(200));
            assertThat(api.get("/events?type=node.offline").items("id")).isEmpty();
        }
    }
}
