package dev.giod.data.archive;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.io.input.BoundedInputStream;

/** Opens lz4's frames, and the blocks of its older form, which has no checksum and no mark at its end. */
final class Lz4Frames {
    private static final int FRAME_MAGIC = 0x184D2204;
    private static final int LEGACY_MAGIC = 0x184C2102;
    private static final int SKIPPABLE_MAGIC = 0x184D2A50;
    private static final int LEGACY_BLOCK_BYTES = 8 << 20;
    /** What a block of the older form can grow to when it does not compress. */
    private static final int MAX_LEGACY_INPUT_BYTES = LEGACY_BLOCK_BYTES + LEGACY_BLOCK_BYTES / 255 + 16;

    private Lz4Frames() {}

    static InputStream open(Input input, CodecInput stream) throws IOException {
        if (nextWord(input) != LEGACY_MAGIC) {
            return new FramedLZ4CompressorInputStream(stream);
        }
        input.skip(Integer.BYTES);
        return new LegacyBlocks(input, stream);
    }

    static void passSkippable(Input input) throws IOException {
        while (input.fill(Integer.BYTES) && (nextWord(input) & ~0xF) == SKIPPABLE_MAGIC) {
            input.skip(Integer.BYTES);
            long length = Integer.BYTES + Integer.toUnsignedLong(nextWord(input));
            if (input.skip(length) < length) {
                throw new EOFException();
            }
        }
    }

    private static int nextWord(Input input) throws EOFException {
        if (!input.fill(Integer.BYTES)) {
            throw new EOFException();
        }
        return Integer.reverseBytes(input.atHand().getInt(input.atHand().position()));
    }

    private static final class LegacyBlocks extends InputStream {
        private final Input input;
        private final CodecInput stream;
        private InputStream block = InputStream.nullInputStream();
        private long blockEnd;

        LegacyBlocks(Input input, CodecInput stream) {
            this.input = input;
            this.stream = stream;
        }

        @Override
        public int read() throws IOException {
            var one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = block.read(into, offset, length);
            while (count < 0 && openBlock()) {
                count = block.read(into, offset, length);
            }
            return count;
        }

        private boolean openBlock() throws IOException {
            if (input.position() < blockEnd) {
                throw new EOFException();
            }
            int size = input.fill(1) ? nextWord(input) : 0;
            if (size == 0 || size == LEGACY_MAGIC || size == FRAME_MAGIC || (size & ~0xF) == SKIPPABLE_MAGIC) {
                return false;
            }
            if (size < 0 || size > MAX_LEGACY_INPUT_BYTES) {
                throw new IOException("a block is too long");
            }
            input.skip(Integer.BYTES);
            blockEnd = input.position() + size;
            block = new BlockLZ4CompressorInputStream(BoundedInputStream.builder()
                    .setInputStream(stream)
                    .setMaxCount(size)
                    .get());
            return true;
        }
    }
}
