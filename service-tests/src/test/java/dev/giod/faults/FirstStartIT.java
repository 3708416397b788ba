package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.giod.database.embedded.EmbeddedPostgres;
import dev.giod.home.DataDirectory;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Lab;
import dev.giod.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** One data directory, whose node is killed a step further on at each start. */
@Timeout(value = 900, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FirstStartIT {
    private final GiodProcess giod = GiodProcess.plain();
    private final Path home = giod.dataDirectory();
    private final Path pidFile = home.resolve("postgresql/postmaster.pid");

    @AfterEach
    void stop() {
        giod.stop();
    }

    @Test
    void aKillAtEachStepOfTheFirstStartAndOfAMigrationLeavesWhatTheNextStartCanFinish() throws IOException {
        killWhen("it unpacks PostgreSQL", () -> has("postgresql-*.draft-*", "lib"));
        killWhen("initdb runs", () -> has("postgresql.draft-*", "global/pg_control"));
        killWhen("PostgreSQL starts", () -> Files.exists(pidFile));

        List<Trap> traps = new ArrayList<>();
        withDatabase(database -> {
            migrateToTheFirstVersion(database);
            traps.add(Trap.set(database, "insert on flyway_schema_history", "true"));
            traps.add(Trap.set(database, "insert on node", "true"));
            traps.add(Trap.set(database, "insert on device", "new.name = 'demo-image-2'"));
        });
        for (Trap trap : traps) {
            killWhen(
                    trap.name() + " is sprung", () -> trap.in(runningDatabase()).isSprung());
            withDatabase(database -> trap.in(database).rollBack());
        }
        giod.start();

        Api api = giod.api();
        Answer devices = api.get("/devices").expect(200);
        assertThat(devices.items("name")).containsExactly("demo-image-1", "demo-image-2", "demo-pipe");
        assertThat(devices.items("state")).containsOnly("available");
        var lab = new Lab(api, "demo");
        String binding = lab.bind("'selector':'kind=image'");
        api.put("/bindings/" + binding + "/data", new byte[] {7}).expect(200);
        assertThat(has("*.draft-*", ".")).as("whether a draft is left").isFalse();
        assertThat(giod.errors()).isEmpty();
    }

    private void killWhen(String step, Callable<Boolean> reached) {
        giod.launch();
        await(step)
                .atMost(Duration.ofMinutes(4))
                .pollInterval(Duration.ofMillis(20))
                .ignoreExceptions()
                .until(() -> !giod.isAlive() || reached.call());
        assertThat(giod.isAlive())
                .as("whether it lived until %s, with the output%n%s", step, giod.output())
                .isTrue();
        giod.kill();
        Lab.eventually().alias("the database stops with its node").until(() -> !Files.exists(pidFile));
    }

    private boolean has(String glob, String inside) throws IOException {
        try (var folders = Files.newDirectoryStream(home, glob)) {
            for (Path folder : folders) {
                if (Files.exists(folder.resolve(inside))) {
                    return true;
                }
            }
            return false;
        }
    }

    private TestDatabase runningDatabase() throws IOException {
        int port = Integer.parseInt(Files.readAllLines(pidFile).get(3));
        String password = Files.readString(home.resolve("postgresql.password")).strip();
        return new TestDatabase("127.0.0.1", port, "postgres", EmbeddedPostgres.USER, password);
    }

    private void withDatabase(Consumer<TestDatabase> work) throws IOException {
        try (var directory = new DataDirectory(home);
                var server = EmbeddedPostgres.start(directory, home)) {
            work.accept(TestDatabase.of(server));
        }
    }

    /** The traps need tables. This also makes the next start an upgrade. */
    private static void migrateToTheFirstVersion(TestDatabase database) {
        Flyway.configure()
                .dataSource(database.jdbcUrl(), database.user(), database.password())
                .placeholderReplacement(false)
                .target("1")
                .load()
                .migrate();
    }
}
