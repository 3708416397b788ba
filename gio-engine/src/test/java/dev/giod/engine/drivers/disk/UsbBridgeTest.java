package dev.giod.engine.drivers.disk;

import static dev.giod.engine.drivers.disk.Bench.MIB;
import static dev.giod.engine.kit.TestEngine.awaitState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.kit.LoopDevice;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.region.Condition.State;
import dev.giod.engine.region.DeviceSpec;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A dock on {@code usb-storage}, where sysfs shows the dock's serial number whichever disk is in it. */
class UsbBridgeTest {
    private static final Identity BY_THE_DOCK = new Identity("DOCK0001", null, "HARDDISK", MIB, null);

    @RegisterExtension
    final Bench bench = new Bench();

    private volatile Optional<String> answer = Optional.empty();
    private LoopDevice disk;
    private MadeUpHost host;
    private DeviceSpec spec;
    private int insertions;

    @BeforeEach
    void makeDock() throws IOException {
        disk = bench.loop(MIB, 512);
        host = new MadeUpHost(bench.directory().resolve("host"))
                .file("sys/devices/usb2/2-1/idVendor", "46f4")
                .file("sys/devices/usb2/2-1/serial", "DOCK0001");
        spec = DeviceSpec.of("d", "docked", Bench.config(disk.path()));
        var driver = new DiskDriver(Libc.unavailable(), (name, medium) -> medium, node -> answer);
        // Only a confirmation or a restart opens a device again, so that each step sees one opening.
        bench.start(bench.settings()
                .systemRoot(host.root())
                .reopenDelay(Duration.ofHours(1), Duration.ofHours(1))
                .driver(new Driver() {
                    @Override
                    public String name() {
                        return "docked";
                    }

                    @Override
                    public Device open(Config config, DeviceContext context) throws IOException {
                        return driver.open(config, context);
                    }
                }));
    }

    @Test
    void knowsADiskByItsOwnSerialNumber() throws IOException {
        insert("DISK_AAAA");
        Identity recorded = registerAndClose();
        assertThat(recorded.serial()).isEqualTo("DISK_AAAA");

        insert("DISK_BBBB");
        Region twin = restore(recorded);
        assertThat(twin.condition().reason()).contains("serial number is DISK_BBBB, not DISK_AAAA");
        TestClient.join(twin.confirm());
        assertThat(twin.condition().status()).isEqualTo(Status.MISTAKEN_IDENTITY);
        TestClient.join(twin.close());

        insert("DISK_AAAA");
        assertThat(restore(recorded).condition().isUp()).isTrue();
    }

    /** Unlike {@code usb-storage}, {@code uas} puts the disk's own number in sysfs. */
    @Test
    void takesTheSerialNumberOfAUasDiskFromSysfs() throws IOException {
        insert("");
        host.file("sys/block/sda/device/vpd_pg80", MadeUpHost.serialPage("DISK_UUUU"));
        Identity recorded = registerAndClose();
        assertThat(recorded.serial()).isEqualTo("DISK_UUUU");

        insert("");
        assertThat(restore(recorded).condition().isUp()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "DOCK0001"})
    void refusesAReplugThatABridgeHidesUntilItIsConfirmed(String told) throws IOException {
        insert(told);
        Identity recorded = registerAndClose();
        Region stayed = restore(recorded);
        assertThat(stayed.condition().isUp()).isTrue();
        TestClient.join(stayed.close());

        insert(told);
        Region region = restore(recorded);

        assertThat(awaitState(region, State.REFUSED).reason())
                .contains("serial number unknown, in the dock or reader DOCK0001", "gioctl confirm d");
        TestClient.join(region.confirm());
        assertThat(region.condition().isUp()).isTrue();
        TestClient.join(region.close());
        assertThat(restore(recorded).condition().isUp()).isTrue();
    }

    @Test
    void aConfirmationIsOnlyForWhatWasSeen() throws IOException {
        insert("");
        Region region = restore(BY_THE_DOCK);

        insert("");
        TestClient.join(region.confirm());

        assertThat(region.condition().status()).isEqualTo(Status.MISTAKEN_IDENTITY);
        assertThat(region.awaitsConfirmation()).isTrue();
    }

    @Test
    void aRebootCountsAsAReplug() throws IOException {
        insert("");
        Identity recorded = registerAndClose();

        host.file("proc/sys/kernel/random/boot_id", "another");

        assertThat(restore(recorded).awaitsConfirmation()).isTrue();
    }

    @Test
    void aChangeOfConfigIsNoConfirmation() throws IOException {
        insert("");
        Identity recorded = registerAndClose();

        insert("");

        var changed = new DeviceSpec("d", "d", "docked", Map.of("path", "" + disk.path(), "readOnly", false), recorded);
        assertThatThrownBy(() -> TestClient.join(bench.engine().engine().register(changed)))
                .hasMessageContaining("gioctl confirm d");
    }

    /** As 0.1.0 stored it. */
    @Test
    void asksBeforeItAdoptsTheDiskOfADeviceThatIsKnownByItsDock() throws IOException {
        insert("DISK_BBBB");

        Region region = restore(BY_THE_DOCK);

        assertThat(region.condition().reason()).contains("DISK_BBBB", "its dock's serial number, DOCK0001");
        TestClient.join(region.confirm());
        assertThat(region.description().orElseThrow().identity().serial()).isEqualTo("DISK_BBBB");
    }

    @ParameterizedTest
    @CsvSource({
        "0123456789ABCDEF, DD5641988, true",
        "000000000000, '', true",
        "B419A7C2, 2C7A914B, true",
        "WX12AB, 575831324142, true",
        "DD5641988E, DD5641988, true",
        "WD-WCC4E7654, DD5641988, false",
        "WD-WCC4E7654, '', false"
    })
    void tellsABridgesAnswerFromADisks(String told, String usbSerial, boolean theBridges) {
        assertThat(DiskIdentity.isTheBridges(told, usbSerial)).isEqualTo(theBridges);
    }

    private void insert(String toldSerial) throws IOException {
        answer = Sysfs.printable(toldSerial);
        String number = new SysfsDisk(Bench.sysfs(disk)).deviceNumber();
        insertions++;
        host.disk(
                "sda",
                number,
                "usb2/2-1/2-1:1.0/host6/target6:0:0/6:0:0:0",
                "device/model",
                "HARDDISK",
                "diskseq",
                "" + insertions);
    }

    private Identity registerAndClose() {
        Region region = bench.engine().register(spec);
        TestClient.join(region.close());
        return region.description().orElseThrow().identity();
    }

    private Region restore(Identity recorded) {
        return bench.engine().restore(spec.withIdentity(recorded));
    }
}
