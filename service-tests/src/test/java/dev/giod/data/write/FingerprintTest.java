package dev.giod.data.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.data.activity.Span;
import dev.giod.data.image.Piece;
import dev.giod.data.web.Bench;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.buffer.BufferPool;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FingerprintTest {
    private static final int MIB = 1 << 20;

    private final BufferAccount buffers = new BufferPool(4 * MIB).account();
    private final Fingerprint sent = new Fingerprint(5);
    private final Fingerprint found = sent.blank();

    @Test
    void doesNotDependOnHowTheImageWasCut() {
        byte[] image = Arrays.copyOf(Bench.random(10_000), 50_001);

        add(sent, 5, image);
        add(found, 5, Arrays.copyOf(image, 4097));
        add(found, 4102, Arrays.copyOfRange(image, 4097, 10_000));
        found.add(10_005, new Piece.Blank(40_001));

        assertThat(sent.differences(found)).isEmpty();
        assertThat(found.spans()).containsExactly(new Span(5, 50_001));
    }

    @Test
    void locatesDifferencesInAnImageThatHasOutgrownItsTable() {
        sent.add(5, new Piece.Blank(20_000));
        sent.add(20_005, new Piece.Skip(65L * MIB - 20_005));
        sent.add(65L * MIB, new Piece.Blank(1));
        found.add(5, new Piece.Blank(9000));
        add(found, 9005, new byte[] {1});
        found.add(9006, new Piece.Blank(10_999));
        add(found, 65L * MIB, new byte[] {1});

        assertThat(sent.spans()).containsExactly(new Span(5, 20_000), new Span(65L * MIB, 1));
        assertThat(sent.differences(found)).containsExactly(new Span(8192, 8192), new Span(65L * MIB, 1));
    }

    private void add(Fingerprint to, long offset, byte[] bytes) {
        try (Buffer buffer = buffers.copyOf(ByteBuffer.wrap(bytes)).join()) {
            to.add(offset, new Piece.Data(buffer));
        }
    }
}
