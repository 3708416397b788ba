package dev.giod.engine.drivers.disk;

import static dev.giod.engine.drivers.disk.Bench.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.EngineBuilder;
import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.OpenException.Reason;
import dev.giod.engine.kit.LoopDevice;
import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.Tool;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** giod runs in a container, and a disk is used outside it. */
class OtherNamespacesTest {
    @RegisterExtension
    final Bench bench = new Bench();

    private LoopDevice disk;

    @BeforeEach
    void makeDisk() throws IOException {
        Needs.tool("unshare");
        disk = bench.loop(8 * MIB, 512);
        bench.start(settings());
    }

    @Test
    void refusesADiskThatIsAPodsBlockVolume() throws IOException {
        assertThat(details()).containsEntry("held", false);

        String loop = attachAsTheKubeletDoes(disk.path());

        assertThat(bench.refusal(disk.path())).hasMessageContaining("is attached to " + loop);
        assertThat(details()).containsEntry("held", true);
    }

    @Test
    void refusesAnImageThatIsAttachedElsewhere() throws IOException {
        Path image = bench.image("disk.img", new byte[MIB]);

        String loop = attachAsTheKubeletDoes(image);

        assertThat(bench.refusal(image)).hasMessageContaining("is attached to " + loop);
    }

    @Test
    void bindsNoDiskThatHasBecomeAPodsVolume() throws IOException {
        Region region = bench.register(disk.path());

        attachAsTheKubeletDoes(disk.path());

        assertThat(TestClient.join(region.connect().bind(Bind.exclusive())).status())
                .isEqualTo(Status.CANNOT_BIND);
    }

    @Test
    void takesADiskThatIsOnlyAsLargeAsAPodsVolume() throws IOException {
        attachAsTheKubeletDoes(bench.loop(8 * MIB, 512).path());

        assertThat(details()).containsEntry("held", false);
        assertThat(bench.register(disk.path()).condition().isUp()).isTrue();
    }

    /** The kernel shows "/" for a bind mount whose namespace has gone. */
    @ParameterizedTest
    @ValueSource(strings = {"/no/such/volume", "/"})
    void doesNotGuessWhenItMayNotAskALoopDevice(String shownPath) throws IOException {
        var host = new MadeUpHost(bench.directory().resolve("host"))
                .disk("sda", new SysfsDisk(Bench.sysfs(disk)).deviceNumber(), "ata1", "size", "16384")
                .disk("loop0", "7:999", "virtual", "size", "16384", "loop/backing_file", shownPath);
        bench.start(settings().systemRoot(host.root()));

        assertThat(bench.refusal(disk.path())).hasMessageContaining("may be in use: /dev/loop0");

        host.disk("loop0", "7:999", "virtual", "size", "8192");
        assertThat(bench.register(disk.path()).condition().isUp()).isTrue();
    }

    @Test
    void showsADiskThatIsMountedElsewhere() throws IOException {
        Tool.run("mkfs.ext4", "-q", disk.path());
        Path folder = Files.createDirectory(bench.directory().resolve("mount"));
        String script = "mount $0 $1 && echo mounted && read -r end; umount $1";
        Process namespace =
                new ProcessBuilder("unshare", "--mount", "sh", "-c", script, "" + disk.path(), "" + folder).start();
        bench.closeLater(() -> {
            namespace.getOutputStream().close();
            namespace.waitFor();
        });
        assertThat(namespace.inputReader().readLine()).isEqualTo("mounted");

        assertThat(details()).containsEntry("mounted", true);
        assertThat(bench.refusal(disk.path()).reason()).isEqualTo(Reason.IN_USE);
    }

    @Test
    void showsAClaimThatLeavesNoTraceInSysfs() throws IOException {
        bench.closeLater(Descriptor.open(disk.path(), Libc.O_RDONLY | Libc.O_EXCL));

        assertThat(details()).containsEntry("held", true);
    }

    /** Only this test's own disk is allowed, since listing the candidates opens those that are. */
    private EngineBuilder settings() {
        return bench.settings()
                .allowedPaths(List.of(bench.directory() + "/**", disk.path().toString()))
                .probeInterval(Duration.ofHours(1));
    }

    /** Through a bind mount that this process never sees. */
    private String attachAsTheKubeletDoes(Path target) throws IOException {
        Path volume = Files.createTempFile(bench.directory(), "volume", "");
        String script = "mount --bind $0 $1 && losetup --find --show $1";
        String loop = Tool.run("unshare", "--mount", "sh", "-c", script, target, volume);
        bench.closeLater(() -> Tool.run("losetup", "--detach", loop));
        return loop;
    }

    private Map<String, Object> details() {
        return TestClient.join(bench.engine().engine().candidates()).stream()
                .map(candidate -> candidate.details())
                .filter(details -> disk.path().toString().equals(details.get("node")))
                .findFirst()
                .orElseThrow();
    }
}
