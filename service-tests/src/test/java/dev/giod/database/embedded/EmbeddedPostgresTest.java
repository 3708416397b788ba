package dev.giod.database.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.giod.home.DataDirectory;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class EmbeddedPostgresTest {
    private static final DataDirectory HOME = new DataDirectory(Scratch.folder("embedded"));
    private static final Path CLUSTER = HOME.path().resolve("postgresql");

    @Test
    void isDurableAndPrivate() {
        try (var server = start()) {
            TestDatabase database = TestDatabase.of(server);

            assertThat(
                            database.sql(
                                    "select setting from pg_settings where name in ('fsync', 'synchronous_commit', 'full_page_writes', 'data_checksums')"))
                    .containsExactly("on", "on", "on", "on");
            assertThat(database.sql("show listen_addresses")).containsExactly("127.0.0.1");
            assertThat(database.sql("show unix_socket_directories")).containsExactly("");
            assertThatThrownBy(
                            new TestDatabase("127.0.0.1", server.port(), "postgres", database.user(), "guess")::connect)
                    .hasMessageContaining("password authentication failed");
        }
    }

    @Test
    void comesBackWithItsDataWhenItsServerIsKilled() throws IOException {
        try (var server = start()) {
            TestDatabase database = TestDatabase.of(server);
            database.sql("create table kept as select 7 as value");

            Postmaster.of(CLUSTER).orElseThrow().destroyForcibly();

            await().atMost(Api.PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() ->
                            assertThat(database.sql("select value from kept")).containsExactly("7"));
        }
        assertThat(Postmaster.of(CLUSTER)).isEmpty();
    }

    @Test
    void stopsAnOrphanOfItsOwnAndLeavesAStrangerWithTheSameNumberAlone() throws IOException {
        try (var orphaned = start()) {
            // With its keeper and its supervisor out of the way, the server is what a killed JVM can leave behind.
            ProcessHandle.current()
                    .children()
                    .filter(child -> child.info()
                            .commandLine()
                            .orElse("")
                            .contains(HOME.path().toString()))
                    .forEach(ProcessHandle::destroyForcibly);
            orphaned.close();
            ProcessHandle orphan = Postmaster.of(CLUSTER).orElseThrow();

            try (var next = start()) {
                assertThat(Postmaster.of(CLUSTER).orElseThrow()).isNotEqualTo(orphan);
                assertThat(TestDatabase.of(next).sql("select 1")).containsExactly("1");
            }
        }

        Process stranger = new ProcessBuilder("sleep", "600").start();
        Files.writeString(CLUSTER.resolve("postmaster.pid"), stranger.pid() + "\n" + CLUSTER + "\n");
        try (var server = start()) {
            assertThat(TestDatabase.of(server).sql("select 1")).containsExactly("1");
            assertThat(stranger.isAlive()).isTrue();
        } finally {
            stranger.destroy();
        }
    }

    private static EmbeddedPostgres start() {
        return EmbeddedPostgres.start(HOME, Scratch.cache());
    }
}
