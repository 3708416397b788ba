package dev.giod.engine.drivers.disk;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads any range through a file that is open for direct I/O, where offset, length and address must be aligned. */
final class DirectReader {
    private static final int MAX_BOUNCE_BYTES = 1 << 20;

    /** One read call. It advances the buffer, and returns 0 or less at the end of the file. */
    @FunctionalInterface
    interface Source {
        long read(long offset, ByteBuffer into) throws IOException;
    }

    private final Source source;
    private final int blockBytes;

    DirectReader(Source source, int blockBytes) {
        this.source = source;
        this.blockBytes = blockBytes;
    }

    void read(long offset, ByteBuffer into) throws IOException {
        if (offset % blockBytes == 0 && into.remaining() % blockBytes == 0 && isAligned(into)) {
            readAtLeast(into.remaining(), offset, into);
            return;
        }
        long end = offset + into.remaining();
        long start = offset - offset % blockBytes;
        int bounceBytes = roundUp((int) Math.min(end - start, MAX_BOUNCE_BYTES));
        try (var scratch = new AlignedBuffer(bounceBytes)) {
            for (long at = start; at < end; at += bounceBytes) {
                int wanted = (int) Math.min(bounceBytes, end - at);
                ByteBuffer block = scratch.first(roundUp(wanted));
                readAtLeast(wanted, at, block);
                into.put(block.limit(wanted).position((int) Math.max(0, offset - at)));
            }
        }
    }

    /** An image may end inside a block, so the last read can be shorter than the buffer. */
    private void readAtLeast(int wanted, long offset, ByteBuffer into) throws IOException {
        for (long done = 0; done < wanted; ) {
            long count = source.read(offset + done, into);
            if (count <= 0) {
                throw new EOFException("it ends before byte " + (offset + done));
            }
            done += count;
        }
    }

    private int roundUp(int bytes) {
        return (bytes + blockBytes - 1) / blockBytes * blockBytes;
    }

    private static boolean isAligned(ByteBuffer buffer) {
        return buffer.isDirect() && buffer.alignmentOffset(buffer.position(), AlignedBuffer.ALIGNMENT_BYTES) == 0;
    }
}
