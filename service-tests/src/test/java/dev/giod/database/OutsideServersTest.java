package dev.giod.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.start.StartFailures;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.SystemPostgres;
import dev.giod.testing.TcpProxy;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What stands between giod and its database in production: a pooler, and a standby to fail over to. */
class OutsideServersTest {
    private final SystemPostgres primary = SystemPostgres.shared();
    private final TestDatabase database = primary.newDatabase();

    @Test
    void worksBehindPgBouncersDefaultsAndKeepsItsSchemaAndItsTimeOut() throws IOException {
        database.sql("create schema lab");
        try (var pooler = new PgBouncer(database);
                TestNode node = TestNode.start(
                        pooler.front(),
                        "spring.r2dbc.url=" + pooler.front().settings().get("spring.r2dbc.url") + "?schema=lab",
                        "giod.database.timeout=17s")) {
            database.sql("""
                    create table lab.seen (settings text);
                    create function lab.note() returns trigger language plpgsql as $$ begin
                        insert into seen select concat_ws(' ', current_setting('statement_timeout'),
                            current_setting('idle_in_transaction_session_timeout'), current_setting('jit'));
                        return null;
                    end $$;
                    create trigger note after insert on lab.pool execute function lab.note()""");
            var lab = new Lab(node.api());
            lab.addMemory();
            String holder = lab.bind();
            String waiter = lab.queue();

            lab.release(holder);

            assertThat(lab.readAll(lab.awaitGrant(waiter).text("/id"))).hasSize(4096);
            assertThat(database.sql("select distinct settings from lab.seen")).containsExactly("17s 17s off");
        }
    }

    @Test
    void leavesAStandbyAndIsNotReadyWhileItIsOnOne() throws IOException {
        try (TcpProxy address = database.proxy();
                TestNode node = TestNode.start(database.through(address), "giod.database.timeout=5s");
                SystemPostgres standby = primary.newStandby()) {
            Lab.eventually()
                    .until(() -> primary.admin()
                            .sql("select state from pg_stat_replication")
                            .contains("streaming"));
            Api api = node.api();

            address.redirect(standby.port());

            Lab.eventually().untilAsserted(() -> readiness(api).expect(503));
            for (int i = 0; i < 20; i++) {
                api.get("/pools").expectProblem(503, "database-unavailable");
                readiness(api).expect(503);
            }
            assertThatThrownBy(() -> TestNode.start(database.through(address)))
                    .satisfies(
                            error -> assertThat(StartFailures.sentenceFor(error).orElseThrow())
                                    .contains("standby"));

            // What is open stays open, as when a name in DNS changes back.
            address.redirectNew(primary.port());

            Lab.eventually().untilAsserted(() -> readiness(api).expect(200));
            assertThat(IntStream.range(0, 30)
                            .mapToObj(i -> api.request("PUT", "/pools/p" + i)
                                    .json("{}")
                                    .sendAsync())
                            .toList())
                    .allSatisfy(answer -> answer.join().expect(201));
        }
    }

    @Test
    void aStartThatTheDatabaseRefusesGivesItsReason() {
        DatabaseAddress address =
                DatabaseAddress.of(database.settings().get("spring.r2dbc.url"), database.user(), database.password());
        Migrations.apply(address);
        // The limit is set by the start's own migration, so that it meets the node's first connection after that.
        database.sql("""
                delete from flyway_schema_history where description = 'tokens' and version is null;
                create function fill() returns trigger language plpgsql as $$ begin
                    execute format('alter database %I connection limit 0', current_database());
                    return null;
                end $$;
                create trigger fill after insert on flyway_schema_history execute function fill()""");

        assertThatThrownBy(() -> TestNode.start(database))
                .satisfies(error -> assertThat(StartFailures.sentenceFor(error).orElseThrow())
                        .contains("too many connections for database")
                        .doesNotContain("live bindings"));
    }

    private static Answer readiness(Api api) {
        return api.outsideApi("GET", "/actuator/health/readiness").send();
    }
}
