package dev.giod.data.archive;

import java.io.IOException;
import java.io.InputStream;

/** An {@link Input} as a library's codec reads it. Closing it leaves the input open for the next member. */
final class CodecInput extends InputStream {
    private final Input input;
    private long stopAt = Long.MAX_VALUE;
    private long mark;
    private boolean ranOut;

    CodecInput(Input input) {
        this.input = input;
    }

    /** Whether a codec asked for more than there was. */
    boolean ranOut() {
        return ranOut;
    }

    /** Fails reading that goes on for more than this from here. */
    void allow(long bytes) {
        stopAt = input.position() + bytes;
    }

    @Override
    public int read() throws IOException {
        return isReadable() ? input.atHand().get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (!isReadable()) {
            return -1;
        }
        int count = Math.min(length, input.atHand().remaining());
        input.atHand().get(into, offset, count);
        return count;
    }

    /** gzip's codec takes back part of its last read, which is always still at hand. */
    @Override
    public boolean markSupported() {
        return true;
    }

    @Override
    public synchronized void mark(int limit) {
        mark = input.position();
    }

    @Override
    public synchronized void reset() {
        input.atHand().position(input.atHand().position() - (int) (input.position() - mark));
    }

    private boolean isReadable() throws IOException {
        if (input.position() > stopAt) {
            throw new IOException("a header does not end");
        }
        ranOut = !input.fill(1);
        return !ranOut;
    }
}
