package dev.giod.engine.drivers.disk;

import static dev.giod.engine.drivers.disk.Bench.MIB;
import static dev.giod.engine.drivers.disk.MadeUpHost.serialPage;
import static dev.giod.engine.kit.TestEngine.awaitState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.jna.NativeLibrary;
import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.kit.LoopDevice;
import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.region.Condition.State;
import dev.giod.engine.region.DeviceSpec;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdentityTest {
    private static final byte[] OURS = TestClient.randomBytes(MIB, 1);
    private static final byte[] THEIRS = TestClient.randomBytes(MIB, 2);
    private static final int LOOP_CHANGE_FD = 0x4C06;

    @RegisterExtension
    final Bench bench = new Bench();

    /** A registered path has come to lead to another disk. */
    @Test
    void refusesABindOnceThePathLeadsToAnotherDisk() throws IOException {
        bench.start(bench.settings().probeInterval(Duration.ofHours(1)));
        Path ours = bench.image("ours.img", OURS);
        Path theirs = bench.image("theirs.img", THEIRS);
        Region region = bench.register(point("link", ours));

        point("link", theirs);

        assertThat(TestClient.join(region.connect().bind(Bind.exclusive())).status())
                .isEqualTo(Status.MISTAKEN_IDENTITY);
        assertThat(theirs).hasBinaryContent(THEIRS);

        awaitState(region, State.REFUSED);
        point("link", ours);
        awaitState(region, State.UP);
        assertThat(bench.engine().bind(region).read(0, MIB).data()).isEqualTo(OURS);
    }

    @Test
    void tellsANewImageFromADeletedOneOfTheSameName() throws IOException {
        Needs.that(Libc.unavailable().isEmpty(), "Linux");
        Path image = bench.image("disk.img", OURS);
        Region region = bench.register(image);
        Identity recorded = region.description().orElseThrow().identity();
        TestClient.join(region.close());

        // ext4 gives the new file the same inode number, and counts its time of birth in ticks of the clock.
        Instant registered = Instant.now();
        await().pollInterval(Duration.ofMillis(20)).until(() -> Instant.now().isAfter(registered.plusMillis(20)));
        Files.delete(image);
        bench.image("disk.img", THEIRS);

        Region again = bench.engine()
                .restore(DeviceSpec.of("d", "disk", Bench.config(image)).withIdentity(recorded));
        assertThat(again.condition().status()).isEqualTo(Status.MISTAKEN_IDENTITY);
    }

    @Test
    void neverAcknowledgesAFlushOfAnImageThatWasDeleted() throws IOException {
        bench.start(bench.settings().probeInterval(Duration.ofHours(1)));
        Path image = bench.image("disk.img", OURS);
        TestClient client = bench.bind(image);
        client.write(0, THEIRS).expectAck();

        Files.delete(image);

        assertThat(client.flush().status()).isNotEqualTo(Status.OK);
    }

    @Test
    void neverGrowsAnImageThatWasCutShort() throws IOException {
        bench.start(bench.settings().probeInterval(Duration.ofHours(1)));
        Path image = bench.image("disk.img", OURS);
        TestClient client = bench.bind(image);

        Files.write(image, new byte[512]);

        assertThat(client.write(4096, new byte[1]).detail()).contains("size has changed");
        assertThat(image).hasSize(512);
    }

    @Test
    void followsALoopDeviceAwayAndBackButNotToAnotherFile() throws IOException {
        Path ours = bench.image("ours.img", OURS);
        Path theirs = bench.image("theirs.img", THEIRS);
        LoopDevice loop = bench.attach(ours);
        Region region = bench.register(loop.path());
        TestClient client = bench.engine().bind(region);

        loop.detach();
        awaitState(region, State.UNPLUGGED);

        loop.reattach(theirs);
        await().atMost(TestClient.PATIENCE).until(() -> region.condition().status() == Status.MISTAKEN_IDENTITY);
        client.write(0, OURS).expect(Status.MISTAKEN_IDENTITY);

        loop.detach();
        loop.reattach(ours);
        awaitState(region, State.UP);
        assertThat(client.read(0, MIB).data()).isEqualTo(OURS);
        assertThat(theirs).hasBinaryContent(THEIRS);
    }

    @Test
    void noticesAMediumThatChangesUnderItsOpenDescriptor() throws IOException {
        Path ours = bench.image("ours.img", OURS);
        LoopDevice loop = bench.attach(ours, "--read-only");
        try (var medium = LinuxBlockDevice.open(Inode.of(loop.path()), Optional.empty(), true)) {
            changeMedium(medium.file, bench.image("theirs.img", THEIRS));
            try {
                assertThatThrownBy(() -> medium.write(0, ByteBuffer.allocateDirect(1)))
                        .hasMessageContaining("medium was changed");

            } finally {
                changeMedium(medium.file, ours);
            }
        }
    }

    @Test
    void givesNoByteOfAMediumThatWasSwappedIn() throws IOException {
        bench.start(bench.settings().probeInterval(Duration.ofHours(1)));
        Path ours = bench.image("ours.img", OURS);
        LoopDevice loop = bench.attach(ours, "--read-only");
        TestClient client = bench.bind(loop.path());
        try (var reader = Descriptor.open(loop.path(), Libc.O_RDONLY)) {
            changeMedium(reader, bench.image("theirs.img", THEIRS));
            try {
                assertThat(client.readMedium(0, 512)
                                .expect(Status.NOT_RESPONDING)
                                .data())
                        .isEmpty();
            } finally {
                changeMedium(reader, ours);
            }
        }
    }

    /** Two drives with one WWN swap their paths. */
    @Test
    void keepsTwoDrivesApartByTheirSerialNumbers() throws IOException {
        LoopDevice first = bench.loop(MIB, 512);
        LoopDevice second = bench.loop(MIB, 512);
        MadeUpHost host = madeUpHost()
                .disk("sda", number(first), "ata1", "device/wwid", "naa.5000", "device/vpd_pg80", serialPage("A"))
                .disk("sdb", number(second), "ata2", "device/wwid", "naa.5000", "device/vpd_pg80", serialPage("B"));
        List<Region> regions = List.of(bench.register(first.path()), bench.register(second.path()));

        host.disk("sda", number(first), "ata1", "device/vpd_pg80", serialPage("B"));
        host.disk("sdb", number(second), "ata2", "device/vpd_pg80", serialPage("A"));

        assertThat(awaitState(regions.get(0), State.REFUSED).reason()).contains("serial number is B, not A");
        assertThat(awaitState(regions.get(1), State.REFUSED).reason()).contains("serial number is A, not B");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void takesAnotherCardInAnAnonymousReaderOnlyIfTold(boolean accept) throws IOException {
        LoopDevice reader = bench.loop(MIB, 512);
        MadeUpHost host = madeUpHost().disk("sdc", number(reader), "usb1", "removable", "1", "diskseq", "7");
        var spec = DeviceSpec.of("card", "disk", Map.of("path", "" + reader.path(), "acceptMediaChange", accept));
        TestClient.join(bench.engine().register(spec).close());
        Region same = bench.engine().restore(spec);
        assertThat(same.condition().isUp()).isTrue();
        TestClient.join(same.close());

        host.disk("sdc", number(reader), "usb1", "diskseq", "9");

        assertThat(bench.engine().restore(spec).condition().status())
                .isEqualTo(accept ? Status.OK : Status.MISTAKEN_IDENTITY);
    }

    @ParameterizedTest
    @CsvSource({"device/model, VIRTUAL, true", "device/wwid, naa.5000, false"})
    void takesAReplugByItselfOnlyOfADiskThatHasAName(String attribute, String value, boolean asks) throws IOException {
        LoopDevice disk = bench.loop(MIB, 512);
        MadeUpHost host = madeUpHost().disk("vdb", number(disk), "virtio2", attribute, value, "diskseq", "7");
        var spec = DeviceSpec.of("d", "disk", Bench.config(disk.path()));
        TestClient.join(bench.engine().register(spec).close());

        host.disk("vdb", number(disk), "virtio2", "diskseq", "9");

        assertThat(bench.engine().restore(spec).awaitsConfirmation()).isEqualTo(asks);
    }

    @Test
    void takesADiskThatIsHalfGoneFromSysfsForUnplugged() throws IOException {
        LoopDevice disk = bench.loop(MIB, 512);
        var host = new MadeUpHost(bench.directory().resolve("host"))
                .disk("sda", number(disk), "ata1", "device/model", "WD40");
        bench.start(bench.settings().systemRoot(host.root()).probeInterval(Duration.ofHours(1)));
        TestClient client = bench.bind(disk.path());

        Files.delete(host.root().resolve("sys/block/sda/device/model"));

        assertThat(client.flush().expect(Status.NOT_RESPONDING).detail()).contains("was taken out");
    }

    /** A multipath namespace outlasts its controllers in sysfs. */
    @ParameterizedTest
    @ValueSource(strings = {"deleting", "deleting (no IO)", "dead"})
    void takesANamespaceForUnpluggedOnceItsLastControllerGoes(String state) throws IOException {
        LoopDevice disk = bench.loop(MIB, 512);
        String subsystem = "virtual/nvme-subsystem/nvme-subsys0";
        MadeUpHost host = madeUpHost()
                .disk("nvme0n1", number(disk), subsystem, "device/serial", "A")
                .file("sys/devices/pci0/nvme/nvme0/state", state)
                .file("sys/devices/pci1/nvme/nvme1/state", "live")
                .link("sys/devices/" + subsystem + "/nvme0", "sys/devices/pci0/nvme/nvme0")
                .link("sys/devices/" + subsystem + "/nvme1", "sys/devices/pci1/nvme/nvme1");
        TestClient client = bench.bind(disk.path());
        client.flush().expectAck();

        host.file("sys/devices/pci1/nvme/nvme1/state", state);

        client.flush().expect(Status.NOT_RESPONDING);
    }

    @Test
    void findsADiskWhereTheIndexByNumberIsMasked() throws IOException {
        LoopDevice disk = bench.loop(MIB, 512);
        MadeUpHost host = madeUpHost().disk("sda", number(disk), "ata1", "device/vpd_pg80", serialPage("A"));

        Files.delete(host.root().resolve("sys/dev/block/" + number(disk)));

        assertThat(bench.register(disk.path())
                        .description()
                        .orElseThrow()
                        .identity()
                        .serial())
                .isEqualTo("A");
    }

    private MadeUpHost madeUpHost() {
        var host = new MadeUpHost(bench.directory().resolve("host"));
        bench.start(bench.settings().systemRoot(host.root()));
        return host;
    }

    private static String number(LoopDevice loop) {
        return new SysfsDisk(Bench.sysfs(loop)).deviceNumber();
    }

    private Path point(String name, Path target) throws IOException {
        Path draft = Files.createSymbolicLink(bench.directory().resolve("draft"), target);
        return Files.move(draft, bench.directory().resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    /** To the kernel, this is what a card swap is. */
    private static void changeMedium(Descriptor loop, Path file) throws IOException {
        var ioctl = NativeLibrary.getInstance("c").getFunction("ioctl");
        try (var next = Descriptor.open(file, Libc.O_RDONLY)) {
            int nextNumber = (int) next.call("number", fd -> fd);
            loop.call("ioctl", fd -> ioctl.invokeInt(new Object[] {fd, (long) LOOP_CHANGE_FD, nextNumber}));
        }
    }
}
