package dev.giod.scheduler.binding;

import static dev.giod.testing.Lab.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Lab;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The steps that share a pool's lock, each held just before its commit. */
class SharedLockTest {
    private final TestDatabase database = TestNode.shared().database();
    private final Lab lab = new Lab(TestNode.shared().api());
    private final String device = lab.addMemory();
    private final Connection step = database.connect();

    SharedLockTest() throws SQLException {
        step.setAutoCommit(false);
    }

    @AfterEach
    void disconnect() throws SQLException {
        step.close();
    }

    @Test
    void aGrantDoesNotWaitForAnotherAndTakesTheNextDevice() throws SQLException {
        String second = lab.addMemory();
        String taken = beginGrant();

        String other = lab.ask().expect(201).text("/device");

        assertThat(other).isIn(device, second).isNotEqualTo(taken);
    }

    @Test
    void theLastDeviceIsNotRefusedForAGrantThatIsThenUndone() throws SQLException {
        beginGrant();
        var request = meanwhile(lab::ask);

        step.rollback();

        assertThat(request.join().expect(201).text("/device")).isEqualTo(device);
    }

    @Test
    void aDeviceIsNotDeletedUnderAGrant() throws SQLException {
        beginGrant();
        var deletion = meanwhile(() -> lab.api().delete("/devices/" + device));

        step.commit();

        assertThat(deletion.join().expect(409).text("/detail")).contains("held by other");
    }

    @Test
    void aWaiterWhoComesDuringADrainGetsItsDevice() throws SQLException {
        String holder = lab.bind();
        run("select end_binding('%s', 'released')", holder);
        run(
                "select drain_binding('%s', (select instance from node join device on node.name = device.node"
                        + " where device.name = '%s'))",
                holder, device);
        var waiter = meanwhile(() -> lab.ask("'queue':true"));

        step.commit();

        assertThat(waiter.join().expect(201).text("/device")).isEqualTo(device);
    }

    private String beginGrant() throws SQLException {
        return run("""
                select request_binding('{"id": "other", "name": "other", "admin": true, "pools": []}', '{"pool": "%s"}',
                    'true', null, '', null) #>> '{document, device}'
                """, lab.pool());
    }

    /** Returns once the call waits for the step, or has been answered without waiting. */
    private CompletableFuture<Answer> meanwhile(Supplier<Answer> call) throws SQLException {
        String blocked = "select pid from pg_locks where not granted and %s = any (pg_blocking_pids(pid))"
                .formatted(run("select pg_backend_pid()"));
        var answer = CompletableFuture.supplyAsync(call);
        eventually().until(() -> answer.isDone() || !database.sql(blocked).isEmpty());
        return answer;
    }

    private String run(String statement, Object... values) throws SQLException {
        try (ResultSet rows = step.createStatement().executeQuery(statement.formatted(values))) {
            rows.next();
            return rows.getString(1);
        }
    }
}
