package dev.giod.engine.drivers.disk;

import static dev.giod.engine.drivers.disk.MadeUpHost.serialPage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.driver.Candidate;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CandidatesTest {
    @TempDir
    Path root;

    MadeUpHost host;

    @BeforeEach
    void makeHost() {
        host = new MadeUpHost(root);
    }

    @Test
    void describesADiskAndOffersItsStablestPath() throws IOException {
        host.disk("sda", "8:0", "pci0/ata1", "device/vpd_pg80", serialPage("  WD-123"), "device/model", "WDC WD40  ")
                .disk("sda", "8:0", "pci0/ata1", "device/wwid", "naa.50014", "queue/logical_block_size", "4096")
                .link("dev/disk/by-id/ata-WDC_WD-123", "dev/sda")
                .link("dev/disk/by-id/ata-WDC_WD-123-part1", "dev/sda1")
                .link("dev/disk/by-path/pci-ata-1", "dev/sda");

        assertThat(candidates()).singleElement().satisfies(disk -> {
            assertThat(disk.config()).isEqualTo(Bench.config(root.resolve("dev/disk/by-id/ata-WDC_WD-123")));
            assertThat(disk.identity())
                    .isEqualTo(new Identity("WD-123", "naa.50014", "WDC WD40", 1 << 20, "block:8:0"));
            assertThat(disk.details())
                    .containsEntry("port", "pci0/ata1")
                    .containsEntry("sectorBytes", 4096L)
                    .containsEntry("mounted", false)
                    .containsEntry("held", false);
        });
    }

    /** Two readers share a serial number, and a third has none. */
    @Test
    void tellsLookAlikesApartByWhereTheyArePluggedIn() throws IOException {
        host.file("sys/devices/hub/idVendor", "1d6b").file("sys/devices/hub/serial", "the hub's");
        for (String port : List.of("a", "b", "c")) {
            host.disk("sd" + port, "8:" + port.hashCode(), "hub/" + port + "/host0")
                    .file("sys/devices/hub/" + port + "/idVendor", "05e3")
                    .link("dev/disk/by-path/usb-" + port, "dev/sd" + port);
        }
        host.file("sys/devices/hub/a/serial", "0001").file("sys/devices/hub/b/serial", "0001");
        host.link("dev/disk/by-id/usb-Reader_0001", "dev/sdb").link("dev/disk/by-id/usb-Reader", "dev/sdc");

        assertThat(candidates()).extracting(disk -> disk.identity().serial()).containsExactly("0001", "0001", null);
        assertThat(candidates())
                .extracting(
                        disk -> root.relativize(Path.of((String) disk.config().get("path")))
                                .toString())
                .containsExactly("dev/disk/by-path/usb-a", "dev/disk/by-path/usb-b", "dev/disk/by-path/usb-c");
    }

    /** udev makes the link for an empty reader too, so it may lead to either. */
    @Test
    void offersNoLinkThatAnEmptyReaderShares() throws IOException {
        for (String port : List.of("a", "b")) {
            host.disk("sd" + port, "8:" + port.hashCode(), port + "/host0", "removable", "1")
                    .file("sys/devices/" + port + "/idVendor", "05e3")
                    .file("sys/devices/" + port + "/serial", "0001")
                    .link("dev/disk/by-path/usb-" + port, "dev/sd" + port);
        }
        host.file("sys/block/sdb/size", "0").link("dev/disk/by-id/usb-Reader_0001-0:0", "dev/sda");

        assertThat(candidates())
                .extracting(Candidate::config)
                .containsExactly(Bench.config(root.resolve("dev/disk/by-path/usb-a")));
    }

    /** They share the drive's serial number, and each has a hidden double for its path through the controller. */
    @Test
    void offersEachNamespaceOfAnNvmeDriveByItsOwnLink() throws IOException {
        for (String id : List.of("1", "2")) {
            String wwid = "eui.002538000000000" + id;
            host.disk(
                            "nvme0n" + id,
                            "259:" + id,
                            "virtual/nvme-subsystem/nvme-subsys0",
                            "wwid",
                            wwid,
                            "device/serial",
                            "S4EW  ")
                    .disk(
                            "nvme0c0n" + id,
                            "",
                            "pci0/nvme/nvme0",
                            "wwid",
                            wwid,
                            "device/serial",
                            "S4EW  ",
                            "hidden",
                            "1")
                    .link("dev/disk/by-id/nvme-" + wwid, "dev/nvme0n" + id);
        }
        host.link("dev/disk/by-id/nvme-Drive_S4EW", "dev/nvme0n2");

        assertThat(candidates())
                .extracting(Candidate::config)
                .containsExactly(
                        Bench.config(root.resolve("dev/disk/by-id/nvme-eui.0025380000000001")),
                        Bench.config(root.resolve("dev/disk/by-id/nvme-eui.0025380000000002")));
    }

    @Test
    void neverOffersALinkThatIsMadeFromTheContents() throws IOException {
        host.disk("sda", "8:0", "a", "device/vpd_pg80", serialPage("7"), "device/wwid", "naa.5000c500aaaaaaaa")
                .link("dev/disk/by-id/lvm-pv-uuid-x7Qm2c", "dev/sda")
                .link("dev/disk/by-id/other-volume-label", "dev/sda")
                .link("dev/disk/by-id/wwn-0x5000c500aaaaaaaa", "dev/sda");

        assertThat(candidates())
                .extracting(Candidate::config)
                .containsExactly(Bench.config(root.resolve("dev/disk/by-id/wwn-0x5000c500aaaaaaaa")));
    }

    /** A disk is plugged in after the service has started. */
    @Test
    void findsADiskWithNoRestart() throws IOException {
        try (var engine = new TestEngine(TestEngine.builder(root).systemRoot(root))) {
            assertThat(TestClient.join(engine.engine().candidates())).isEmpty();

            host.disk("mmcblk0", "179:0", "mmc0", "device/serial", "0x1234abcd", "device/name", "SD32G");

            assertThat(TestClient.join(engine.engine().candidates()))
                    .extracting(Candidate::config)
                    .containsExactly(Bench.config(root.resolve("dev/mmcblk0")));
        }
    }

    @Test
    void flagsDisksThatAreInUseThroughAPartition() throws IOException {
        host.disk("sda", "8:0", "a", "sda1/partition", "1", "sda1/dev", "8:1")
                .disk("sdb", "8:16", "b", "sdb1/partition", "1", "sdb1/dev", "8:17")
                .disk("sdc", "8:32", "c", "sdc1/partition", "1", "sdc1/dev", "8:33")
                .disk("sdd", "8:48", "d", "sdd1/partition", "1", "sdd1/holders/dm-0", "")
                .file(
                        "proc/self/mountinfo",
                        "1 0 8:1 / / rw - ext4 /dev/root rw\n2 1 0:31 / /b rw x:1 - btrfs /dev/sdb1 rw")
                .file("proc/swaps", "Filename Type\n/dev/sdc1 partition");

        assertThat(candidates())
                .extracting(disk -> disk.details().get("mounted"))
                .containsExactly(true, true, true, false);
        assertThat(candidates())
                .extracting(disk -> disk.details().get("held"))
                .containsExactly(false, false, false, true);
    }

    @Test
    void leavesOutEmptySlotsAndMemory() throws IOException {
        host.disk("sda", "8:0", "a", "size", "0")
                .disk("zram0", "252:0", "virtual")
                .disk("nvme0c0n1", "", "c", "hidden", "1");

        assertThat(candidates()).isEmpty();
    }

    private List<Candidate> candidates() {
        try (var engine = new TestEngine(TestEngine.builder(root).systemRoot(root))) {
            return TestClient.join(engine.engine().candidates());
        }
    }
}
