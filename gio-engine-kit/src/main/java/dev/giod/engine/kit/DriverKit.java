package dev.giod.engine.kit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.EngineBuilder;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.region.Description;
import dev.giod.engine.region.Region;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What every driver must pass. A JUnit test class joins by implementing {@link RandomAccessKit}, {@link SequentialKit} or {@link SwitchKit}. Each test gets a new engine and a new device, and fails if the device's driver faults or a buffer
 * leaks.
 */
public interface DriverKit {
    /** The driver under test. */
    Driver driver();

    /**
     * The config of a new, writable device whose data the kit may destroy.
     *
     * @param directory an empty folder that is allowed, and is deleted after the test
     */
    Map<String, ?> config(Path directory) throws Exception;

    /** Changes the engine's settings, for example to allow a path or host. Called after {@link #config}. */
    default void configure(EngineBuilder engine) {}

    @Test
    default void refusesAnUnknownConfigKeyByName(@TempDir Path directory) throws Exception {
        try (var rig = new Rig(this, directory)) {
            var config = new HashMap<String, Object>(rig.spec().config());
            config.put("noSuchKey", 1);

            OpenException refusal = rig.engine().refusal(rig.spec().driver(), config);

            assertThat(refusal.reason())
                    .as("the reason for refusing an unknown key")
                    .isEqualTo(OpenException.Reason.BAD_CONFIG);
            assertThat(refusal).hasMessageContaining("noSuchKey");
        }
    }

    @Test
    default void isTheSameDeviceWhenOpenedAgain(@TempDir Path directory) throws Exception {
        try (var rig = new Rig(this, directory)) {
            Description first = rig.description();
            TestClient.join(rig.region().close());

            Region again = rig.engine().restore(rig.spec().withIdentity(first.identity()));

            assertThat(again.description())
                    .as("the description after reopening: %s", again.condition())
                    .contains(first);
        }
    }

    @Test
    default void passesItsSelfTest(@TempDir Path directory) throws Exception {
        try (var rig = new Rig(this, directory)) {
            assertThat(rig.description().tests()).as("the device's tests").isNotEmpty();
            assertThat(rig.client().diagnose(0, Map.of()).expectAck().report().message())
                    .isNotBlank();
        }
    }

    @Test
    default void keepsTheRulesOfDiagnosticsMode(@TempDir Path directory) throws Exception {
        try (var rig = new Rig(this, directory)) {
            TestClient client = rig.client();
            client.runTest(0, Map.of()).expect(Status.INVALID_STATE);
            client.disableDiagnostics().expect(Status.INVALID_STATE);

            client.enableDiagnostics().expectAck();
            client.enableDiagnostics().expect(Status.INVALID_STATE);
            client.read(0, rig.unit()).expect(Status.BUSY);
            client.runTest(256, Map.of()).expect(Status.NOT_SUPPORTED);

            client.disableDiagnostics().expectAck();
            client.flush().expectAck();
        }
    }

    @Test
    default void endsEachTestWhenDiagnosticsAreDisabled(@TempDir Path directory) throws Exception {
        try (var rig = new Rig(this, directory)) {
            TestClient client = rig.client();
            for (TestInfo test : rig.description().tests()) {
                client.enableDiagnostics().expectAck();
                CompletableFuture<Reply> run =
                        rig.startAndReachTheDriver(Transfer.runTest(test.number(), Map.of(), null));

                client.disableDiagnostics().expectAck();

                assertThat(run).as("test %s after DIAG_DISABLE", test.name()).isDone();
                assertThat(run.join().status())
                        .as("the end of test %s, which must poll for cancellation", test.name())
                        .isNotIn(Status.NOT_RESPONDING, Status.TERMINATED);
            }
        }
    }

    @Test
    default void leavesNoThreadBehind(@TempDir Path directory) throws Exception {
        try (var rig = new Rig(this, directory)) {
            rig.client().flush().expectAck();
            TestClient.join(rig.region().close());
            // Threads that a driver shares among its devices have started by now, so only further ones are leaks.
            Set<Thread> before = Thread.getAllStackTraces().keySet();
            for (int i = 0; i < Rig.REOPENINGS; i++) {
                TestClient.join(rig.engine().restore(rig.spec()).close());
            }

            assertThat(rig.threadsLeftSince(before))
                    .as("threads left by %d openings", Rig.REOPENINGS)
                    .hasSizeLessThan(Rig.REOPENINGS);
        }
    }
}
