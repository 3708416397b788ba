package dev.giod.data.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** An archive's bytes as the codecs want them. It remembers enough to say where, and why, decoding failed. */
final class Input extends InputStream {
    private final DecoderIo ends;
    private ByteBuffer current = ByteBuffer.allocateDirect(0);
    private long takenBytes;
    private long stopAt = Long.MAX_VALUE;
    private boolean ended;

    Input(DecoderIo ends) {
        this.ends = ends;
    }

    boolean hasMore() {
        if (!current.hasRemaining() && !ended) {
            ByteBuffer next = ends.next();
            ended = next == null;
            if (next != null) {
                current = next;
                takenBytes += next.remaining();
            }
        }
        return current.hasRemaining();
    }

    /** The bytes at hand, which may be none. Advancing the position consumes them. */
    ByteBuffer atHand() {
        return current;
    }

    long position() {
        return takenBytes - current.remaining();
    }

    /** Whether a codec asked for more than there was. */
    boolean ranOut() {
        return ended;
    }

    /** Fails reading that goes on for more than this from here. */
    void allow(long bytes) {
        stopAt = position() + bytes;
    }

    @Override
    public int read() throws IOException {
        return isReadable() ? current.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (!isReadable()) {
            return -1;
        }
        int count = Math.min(length, current.remaining());
        current.get(into, offset, count);
        return count;
    }

    private boolean isReadable() throws IOException {
        if (position() > stopAt) {
            throw new IOException("a header does not end");
        }
        return hasMore();
    }
}
