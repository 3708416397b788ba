package dev.giod.engine.drivers.disk;

import static dev.giod.engine.drivers.disk.Bench.MIB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.giod.engine.channel.Status;
import dev.giod.engine.kit.LoopDevice;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.Tool;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DurabilityTest {
    private static final int BLOCK_BYTES = 4096;

    @RegisterExtension
    final Bench bench = new Bench();

    @Test
    void keepsEveryFlushedWriteThroughPowerCuts() throws IOException {
        Region region = bench.faulty("power", MIB);
        TestClient client = bench.engine().bind(region);
        int harmed = 0;
        for (int seed = 0; seed < 5; seed++) {
            byte[] flushed = TestClient.randomBytes(8 * BLOCK_BYTES + 1, seed);
            client.write(0, flushed).expectAck();
            client.flush().expectAck();
            for (int i = 0; i < 8; i++) {
                client.write(flushed.length + i * BLOCK_BYTES, new byte[BLOCK_BYTES])
                        .expectAck();
            }

            harmed += FaultyDiskDriver.under("power").cutPower(seed);
            await().atMost(TestClient.PATIENCE).until(() -> client.read(0, 1).status() == Status.OK);

            assertThat(client.readMedium(0, flushed.length).data()).isEqualTo(flushed);
            assertThat(client.flush().status())
                    .as("a flush of writes that were lost")
                    .isNotEqualTo(Status.OK);
        }
        assertThat(harmed).isPositive();
    }

    @Test
    void goesOnReportingAFailedFlushUntilTheDataIsWrittenAgain() throws IOException {
        Path host = bench.mount("-t", "tmpfs", "-o", "size=1m", "none");
        LoopDevice loop = bench.closeLater(LoopDevice.create(host, 8 * MIB, 512));
        TestClient client = bench.bind(loop.path());
        client.write(0, TestClient.randomBytes(2 * MIB, 1)).expectAck();

        client.flush().expect(Status.DATA_OVERRUN);
        client.flush().expect(Status.DATA_OVERRUN);
        assertThat(client.read(0, 2 * MIB).data()).isEqualTo(Arrays.copyOf(Files.readAllBytes(loop.file()), 2 * MIB));

        Tool.run("mount", "-o", "remount,size=8m", host);
        client.write(0, TestClient.randomBytes(2 * MIB, 1)).expectAck();
        client.flush().expectAck();
    }

    /** As when a card was pulled in a write, and is back. */
    @Test
    void failsNoFlushForAWriteThatWasLostBeforeTheDiskWasOpened() throws IOException {
        Path host = bench.mount("-t", "tmpfs", "-o", "size=1m", "none");
        LoopDevice loop = bench.closeLater(LoopDevice.create(host, 8 * MIB, 512));
        Files.write(loop.path(), TestClient.randomBytes(2 * MIB, 1));
        Tool.run("blockdev", "--flushbufs", loop.path());
        Tool.run("mount", "-o", "remount,size=8m", host);
        TestClient client = bench.bind(loop.path());

        client.write(0, new byte[BLOCK_BYTES]).expectAck();

        client.flush().expectAck();
    }

    @Test
    void owesAFailureOfEarlyWriteBackToTheNextFlush() throws IOException {
        var failure = new IOException("write-back failed");
        var writeBack = new WriteBack(
                () -> {
                    throw failure;
                },
                () -> {});
        assertThatThrownBy(() -> writeBack.changed(WriteBack.WINDOW_BYTES)).isSameAs(failure);

        writeBack.changed(1);

        assertThatThrownBy(writeBack::flush).isSameAs(failure);
    }

    @Test
    void writesBackEarlySoThatLittleIsLeftForTheFlush() throws IOException {
        LoopDevice loop = bench.loop(2 * WriteBack.WINDOW_BYTES, 512);
        TestClient client = bench.bind(loop.path());
        byte[] bytes = TestClient.randomBytes(MIB, 1);

        for (long at = 0; at < 2 * WriteBack.WINDOW_BYTES; at += MIB) {
            client.write(at, bytes).expectAck();
        }

        try (InputStream medium = Files.newInputStream(loop.file())) {

            assertThat(medium.readNBytes(MIB)).isEqualTo(bytes);
        }
    }
}
