package dev.giod.agent.binding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.channel.Transfer;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.RandomAccessDevice;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.region.Region;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZeroingTest {
    private static final int MIB = 1 << 20;

    /** Its clock moves by what each call would take on real hardware. */
    private static final class Card implements RandomAccessDevice, Driver {
        final byte[] bytes = new byte[40 * MIB + 512];
        final AtomicLong nanos = new AtomicLong();
        final AtomicLong zeroedBytes = new AtomicLong();
        final AtomicLong readBytes = new AtomicLong();
        int nanosToZeroAByte;

        @Override
        public String name() {
            return "card";
        }

        @Override
        public Device open(Config config, DeviceContext context) {
            return this;
        }

        @Override
        public List<DeviceTest> tests() {
            return List.of();
        }

        @Override
        public long sizeBytes() {
            return bytes.length;
        }

        @Override
        public void read(long offset, ByteBuffer into) throws IOException {
            nanos.addAndGet(12L * into.remaining());
            readBytes.addAndGet(into.remaining());
            if (offset == 30 * MIB) {
                throw new IOException("a bad sector");
            }
            into.put(bytes, (int) offset, into.remaining());
        }

        @Override
        public void write(long offset, ByteBuffer from) {
            zero(offset, from.remaining());
            from.get(bytes, (int) offset, from.remaining());
        }

        @Override
        public boolean zero(long offset, long length) {
            nanos.addAndGet(20_000_000 + nanosToZeroAByte * length);
            zeroedBytes.addAndGet(length);
            Arrays.fill(bytes, (int) offset, (int) (offset + length), (byte) 0);
            return true;
        }
    }

    /** A card, a disk that zeroes as fast as it reads, and one with a quick erase command. */
    @ParameterizedTest
    @CsvSource({"66, 7, 36", "12, 41, 8", "0, 41, 0"})
    void leavesOnlyZerosAndReadsFirstWhereThatIsQuicker(int nanosToZeroAByte, int mostZeroedMib, int mostReadMib) {
        var card = new Card();
        card.nanosToZeroAByte = nanosToZeroAByte;
        IntStream.of(0, 9 * MIB - 1, 9 * MIB, 30 * MIB + 5, card.bytes.length - 1)
                .forEach(at -> card.bytes[at] = 1);

        try (var engine =
                new TestEngine(TestEngine.builder(Scratch.folder("engine")).driver(card))) {
            Region region = engine.register("card", Map.of());
            try (TestClient client = engine.bind(region)) {
                assertThat(Zeroing.run(client.channel(), region.description().orElseThrow(), card.nanos::get)
                                .all(Transfer::isAcked)
                                .block(Api.PATIENCE))
                        .isTrue();
            }
        }

        assertThat(Arrays.mismatch(card.bytes, new byte[card.bytes.length])).isEqualTo(-1);
        assertThat(card.zeroedBytes.get()).isLessThanOrEqualTo((long) mostZeroedMib * MIB);
        assertThat(card.readBytes.get()).isLessThanOrEqualTo((long) mostReadMib * MIB);
    }
}
