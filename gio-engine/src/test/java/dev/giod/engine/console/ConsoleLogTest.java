package dev.giod.engine.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.engine.kit.TestClient;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleLogTest {
    private static final int KEPT = 4096;
    private static final byte[] OUTPUT = TestClient.randomBytes(100_000, 1);

    @TempDir
    Path storage;

    @Test
    void keepsTheLatestOutputAtItsOffsetsWithinItsBoundAcrossRestarts() throws IOException {
        var random = new Random(2);
        var log = new ConsoleLog(storage, KEPT);
        for (int end = 0; end < OUTPUT.length; ) {
            int length = Math.min(random.nextInt(1500), OUTPUT.length - end);
            log.append(ByteBuffer.wrap(OUTPUT, end, length));
            end += length;
            if (random.nextInt(10) == 0) {
                log.close();
                log = new ConsoleLog(storage, KEPT);
            }

            assertThat(log.end()).isEqualTo(end);
            assertThat(readAll(log)).isEqualTo(Arrays.copyOfRange(OUTPUT, (int) log.start(), end));
            assertThat(files().stream()
                            .mapToLong(file -> file.toFile().length())
                            .sum())
                    .isBetween((long) Math.min(end, KEPT), (long) KEPT + KEPT / 8);
        }
        assertThat(storage.resolve("times").toFile().list())
                .containsExactlyInAnyOrder(storage.resolve("log").toFile().list());
        assertThat(log.read(log.start() - 1, ByteBuffer.allocate(1))).isEqualTo(ConsoleLog.DROPPED);
        log.close();
    }

    @Test
    void dropsWhatLiesBeforeAHoleThatAPowerCutLeft() throws IOException {
        try (var log = new ConsoleLog(storage, KEPT)) {
            log.append(ByteBuffer.wrap(OUTPUT, 0, 2000));
        }
        Files.write(files().get(1), new byte[7]);

        try (var log = new ConsoleLog(storage, KEPT)) {
            assertThat(log.start()).isEqualTo(1024);
            assertThat(readAll(log)).isEqualTo(Arrays.copyOfRange(OUTPUT, 1024, 2000));
        }
    }

    @Test
    void repeatsNothingWhenAFailedAppendIsTriedAgain() throws IOException {
        try (var log = new ConsoleLog(storage, KEPT)) {
            Path obstacle = Files.createDirectory(storage.resolve("log/0000000000000000512.log"));
            var bytes = ByteBuffer.wrap(OUTPUT, 0, 1000);
            assertThatThrownBy(() -> log.append(bytes)).isInstanceOf(IOException.class);

            Files.delete(obstacle);
            log.append(bytes);

            assertThat(readAll(log)).isEqualTo(Arrays.copyOf(OUTPUT, 1000));
        }
    }

    @Test
    void keepsABoundedNumberOfOldCursorsAndEveryBoundOne() throws IOException {
        try (var log = new ConsoleLog(storage, KEPT)) {
            log.cursors().attach("../long-lived");
            log.append(ByteBuffer.wrap(OUTPUT, 0, 10));
            for (int i = 0; i < 3 * Cursors.MAX_UNBOUND_KEPT; i++) {
                log.cursors().attach("brief-" + i);
                log.cursors().detach("brief-" + i);
            }
        }

        assertThat(storage.resolve("cursors").toFile().list())
                .hasSizeLessThanOrEqualTo(2 * Cursors.MAX_UNBOUND_KEPT + 1);
        try (var log = new ConsoleLog(storage, KEPT)) {
            assertThat(log.cursors().attach("../long-lived").position()).isZero();
        }
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(storage.resolve("log"))) {
            return files.sorted().toList();
        }
    }

    private static byte[] readAll(ConsoleLog log) throws IOException {
        var bytes = ByteBuffer.allocate((int) (log.end() - log.start()));
        while (bytes.hasRemaining()) {
            assertThat(log.read(log.start() + bytes.position(), bytes)).isPositive();
        }
        return bytes.array();
    }
}
