package dev.giod.data.write;

import static dev.giod.data.web.Bench.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.data.activity.Span;
import dev.giod.data.image.Piece;
import dev.giod.data.web.Bench;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FingerprintTest {
    @Test
    void doesNotDependOnHowTheImageWasCut() throws Exception {
        byte[] image = Arrays.copyOf(Bench.random(10_000), 50_001);
        var whole = new Fingerprint();
        var inParts = new Fingerprint();

        whole.update(ByteBuffer.wrap(image));
        inParts.update(ByteBuffer.wrap(image, 0, 4097));
        inParts.update(ByteBuffer.wrap(image, 4097, 5903));
        inParts.update(new Piece.Zeros(40_001));

        assertThat(inParts.sha256()).isEqualTo(Bench.sha256(image));
        assertThat(whole.differences(inParts)).isEmpty();
    }

    @Test
    void locatesDifferencesInAnImageThatHasOutgrownItsTable() {
        var sent = new Fingerprint();
        var found = new Fingerprint();

        sent.update(new Piece.Zeros(65L * MIB + 1));
        found.update(new Piece.Zeros(9000));
        found.update(ByteBuffer.wrap(new byte[] {1}));
        found.update(new Piece.Zeros(65L * MIB - 9001));
        found.update(ByteBuffer.wrap(new byte[] {1}));

        assertThat(sent.differences(found)).containsExactly(new Span(8192, 8192), new Span(65L * MIB, 1));
    }
}
