package dev.giod.engine.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Constraints;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.driver.Candidate;
import dev.giod.engine.driver.Host;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.kit.TestClient;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class OpeningTest extends Bench {
    private static final DeviceSpec SPEC = DeviceSpec.of("disk", "fake", Map.of());

    @Test
    void aRefusedRegistrationSaysWhy() {
        builder.deviceMemoryBytes(1000);
        Region first = engine().register("memory", Map.of("sizeBytes", 600));

        assertThat(engine().refusal("floppy", Map.of())).hasMessageContainingAll("'floppy'", "memory, pipe");
        assertThat(engine().refusal("memory", Map.of())).hasMessage("config.sizeBytes is required.");
        assertThat(engine().refusal("memory", Map.of("sizeBytes", 1001)).status())
                .isEqualTo(Status.NOT_UNDERSTOOD);
        assertThat(engine().refusal("pipe", Map.of("capacityBytes", 600)).status())
                .isEqualTo(Status.RESOURCE_UNAVAIL);

        TestClient.join(first.close());
        engine().register("pipe", Map.of("capacityBytes", 1000));
    }

    @Test
    void aWronglyDescribedDeviceIsClosedAndLeavesNoFolder() {
        disk.constraints = new Constraints(0, 0, 1000, false, false, false);
        disk.on("open", () -> Files.createFile(disk.context.storageDirectory().resolve("image")));

        assertThat(engine().refusal(SPEC)).hasMessageContaining("multiple of its granularity");

        assertThat(disk.calls()).containsExactly("open", "close");
        assertThat(directory.resolve("data/devices")).isEmptyDirectory();
    }

    @Test
    void aRestoredDeviceStartsDownAndComesUpByItself() {
        disk.plugged = false;
        region = engine().restore(SPEC);
        assertThat(region.condition().reason()).isEqualTo("It is unplugged.");
        assertThat(region.description()).isEmpty();
        assertThat(tryBind(Bind.exclusive())).isEqualTo(Status.CANNOT_BIND);

        disk.plugged = true;

        awaitState(Condition.State.UP);
        assertThat(disk.context.registering()).isFalse();
        bind().read(0, 1).expectAck();
    }

    /** The path that was registered now leads to another disk. */
    @Test
    void anotherDiskInItsPlaceIsRefusedAndNotWrittenTo() {
        disk.identity = identity("A", null);
        TestClient client = bind();

        disk.identity = identity("B", null);

        assertThat(awaitState(Condition.State.REFUSED).reason()).contains("serial number is B, not A");
        client.write(0, bytes("x")).expect(Status.MISTAKEN_IDENTITY);
        eventually().until(() -> disk.calls().stream().filter("open"::equals).count() >= 2);
        client.write(0, bytes("x")).expect(Status.MISTAKEN_IDENTITY);
        assertThat(disk.bytes).containsOnly(0);

        disk.identity = identity("A", null);
        awaitState(Condition.State.UP);
        client.write(0, bytes("x")).expectAck();
    }

    @Test
    void everyBindChecksTheIdentity() {
        builder.probeInterval(Duration.ofHours(1));
        disk.identity = identity("A", null);
        region();

        disk.identity = identity("B", null);

        assertThat(tryBind(Bind.exclusive())).isEqualTo(Status.MISTAKEN_IDENTITY);
    }

    @Test
    void aRecordedIdentityIsCheckedAtTheFirstOpening() {
        DeviceSpec smaller = SPEC.withIdentity(new Identity(null, null, null, 4096, null));

        assertThat(engine().refusal(smaller).reason()).isEqualTo(OpenException.Reason.MISTAKEN_IDENTITY);
        assertThat(engine().restore(smaller).condition().status()).isEqualTo(Status.MISTAKEN_IDENTITY);
    }

    @Test
    void twoRegionsNeverShareAResourceEvenWhileOneIsFaulted() {
        builder.reopenDelay(Duration.ofHours(1), Duration.ofHours(1));
        disk.identity = identity(null, "8:16");
        region();
        disk.context.fail(new IllegalStateException("A test's bug."));
        eventually().until(() -> disk.calls().contains("close"));

        assertThat(engine().refusal("fake", Map.of()))
                .hasMessageContaining("'disk'")
                .returns(OpenException.Reason.ALREADY_OPEN, OpenException::reason);

        TestClient.join(region.close());
        engine().register("fake", Map.of());
    }

    @Test
    void anUnpluggedDeviceLeavesItsPlaceToAnother() {
        builder.reopenDelay(Duration.ofHours(1), Duration.ofHours(1));
        disk.identity = identity(null, "8:16");
        region();

        disk.context.fail(new IOException("It was unplugged."));

        eventually()
                .ignoreExceptions()
                .until(() -> engine().register("fake", Map.of()).condition().isUp());
    }

    @Test
    void aStorageIdHasOneRegionAndCannotLeaveTheDataDirectory() {
        region();

        assertThat(engine().refusal(SPEC).reason()).isEqualTo(OpenException.Reason.ALREADY_OPEN);
        for (String id : List.of("..", "a/b", "")) {
            assertThatThrownBy(() -> engine().engine().forget(id)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void whatADriverKeepsOutlivesReopeningsUntilTheDeviceIsForgotten() throws IOException {
        var closed = new AtomicBoolean();
        region();
        Closeable log = disk.context.keep(Closeable.class, () -> () -> closed.set(true));
        Path image = Files.createFile(disk.context.storageDirectory().resolve("image"));

        disk.context.fail(new IOException("It was unplugged."));
        awaitState(Condition.State.UP);
        assertThat(region.capability(Closeable.class)).containsSame(log);
        assertThat(closed).isFalse();

        TestClient.join(region.close());
        assertThat(closed).isTrue();
        assertThat(image).exists();

        TestClient.join(engine().engine().forget("disk"));
        assertThat(image.getParent()).doesNotExist();
    }

    @Test
    void candidatesLeaveOutWhatIsOpen() {
        disk = new FakeDisk(1) {
            @Override
            public List<Candidate> candidates(Host host) {
                return List.of(
                        new Candidate("fake", Map.of(), OpeningTest.identity("A", "a"), Map.of()),
                        new Candidate("fake", Map.of(), OpeningTest.identity("B", "b"), Map.of()));
            }
        };
        builder.systemRoot(directory);
        disk.identity = identity("A", "a");
        region();

        assertThat(TestClient.join(engine().engine().candidates()))
                .map(seen -> seen.identity().serial())
                .containsExactly("B");
    }

    @Test
    void aDeviceThatIsStuckOpeningHoldsUpNoOther() {
        Gate gate = disk.hold("open");
        var stuck = engine().engine().register(SPEC);
        gate.awaitCall();

        assertThat(engine().register("pipe", Map.of()).condition()).isEqualTo(Condition.UP);

        gate.open();
        TestClient.join(stuck);
    }

    @Test
    void idleDevicesAndWaitingReadsHoldNoThread() {
        builder.probeInterval(Duration.ofSeconds(2));
        for (int i = 0; i < 500; i++) {
            TestClient client = bindPipe(1);
            client.start(Transfer.read(0, client.buffer(1)));
        }

        assertThat(Thread.activeCount()).isLessThan(250);
    }

    private static Identity identity(String serial, String key) {
        return new Identity(serial, null, null, 0, key);
    }
}
