package dev.giod.engine.drivers.disk;

import static dev.giod.engine.drivers.disk.Bench.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.channel.Extent;
import dev.giod.engine.channel.Status;
import dev.giod.engine.diagnostics.TestReport.Verdict;
import dev.giod.engine.kit.LoopDevice;
import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.Reply;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.kit.Tool;
import dev.giod.engine.region.DeviceSpec;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeptImageTest {
    private static final byte[] DATA = TestClient.randomBytes(5000, 1);

    @RegisterExtension
    final Bench bench = new Bench();

    @Test
    void isSparsePrivateAndLargerThanFourGibibytes() throws IOException {
        Needs.that(Libc.unavailable().isEmpty(), "Linux");
        long sizeBytes = 1L << 40;
        TestClient client = bench.engine().bind(bench.engine().register(spec(sizeBytes)));

        client.write(sizeBytes - DATA.length, DATA).expectAck();

        assertThat(client.readMedium(sizeBytes - DATA.length, DATA.length).data())
                .isEqualTo(DATA);
        assertThat(client.extents(0, sizeBytes)).extracting(Extent::zero).containsExactly(true, false);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
                .isEqualTo("rw-------");
    }

    @Test
    void refusesAnotherSizeAndKeepsItsData() {
        Region region = bench.engine().register(spec(MIB));
        bench.engine().bind(region).write(MIB - DATA.length, DATA).expectAck();
        TestClient.join(region.close());

        assertThat(bench.engine().refusal(spec(MIB / 2))).hasMessageContaining("never resized");
        assertThat(bench.engine().refusal(spec(MIB * 2))).hasMessageContaining("never resized");

        TestClient client = bench.engine().bind(bench.engine().restore(spec(MIB)));
        assertThat(client.read(MIB - DATA.length, DATA.length).data()).isEqualTo(DATA);
    }

    @Test
    void neverPassesAnEmptyImageForOneThatWasLost() throws IOException {
        TestClient.join(bench.engine().register(spec(MIB)).close());
        Files.delete(file());

        assertThat(bench.engine().restore(spec(MIB)).condition().reason()).contains("is gone");
        assertThat(file()).doesNotExist();
    }

    @Test
    void refusesASizeThatTheFileSystemCannotHold() throws IOException {
        LoopDevice host = bench.loop(8 * MIB, 512);
        Tool.run("mkfs.ext4", "-q", host.path());
        TestEngine engine = bench.start(TestEngine.builder(bench.mount(host.path())));

        assertThat(engine.refusal(spec(Long.MAX_VALUE))).hasMessageContaining("lower config.sizeBytes");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void blamesAFullHostDiskAndNotTheHardware(boolean linuxCalls) throws IOException {
        var driver = new DiskDriver(linuxCalls ? Optional.empty() : Optional.of("no"), (name, medium) -> medium);
        TestEngine engine = bench.start(TestEngine.builder(bench.mount("-t", "tmpfs", "-o", "size=1m", "none"))
                .driver(driver));
        TestClient client = engine.bind(engine.register(spec(8 * MIB)));

        Reply reply = client.write(0, TestClient.randomBytes(2 * MIB, 1));

        assertThat(reply.expect(Status.DATA_OVERRUN).detail()).contains("host's disk", "is full");
        assertThat(client.diagnose(128, Map.of()).report().verdict()).isEqualTo(Verdict.ERROR);
        client.write(0, DATA).expectAck();
    }

    private static DeviceSpec spec(long sizeBytes) {
        return DeviceSpec.of("kept", "disk", Map.of("sizeBytes", sizeBytes));
    }

    private Path file() {
        return bench.directory().resolve("data/devices/kept/disk.img");
    }

    /** Dry runs make and delete one image after another, and their keys tell whether two devices are the same. */
    @Test
    void neverGivesAnImageTheKeyOfOneThatWasDeleted() throws IOException {
        LoopDevice loop = bench.loop(16 * MIB, 512);
        Tool.run("mkfs.ext4", "-q", loop.path());
        TestEngine engine = bench.start(TestEngine.builder(bench.mount(loop.path())));
        var keys = new ArrayList<String>();

        for (String name : List.of("a", "b", "c")) {
            Region trial = engine.register(DeviceSpec.of(name, "disk", Map.of("sizeBytes", MIB)));
            keys.add(trial.description().orElseThrow().identity().resourceKey());
            TestClient.join(engine.engine().forget(name));
        }

        assertThat(keys).doesNotHaveDuplicates();
    }
}
