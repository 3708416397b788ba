package dev.giod.data.flash;

import dev.giod.data.unpack.ExtentSink;
import java.nio.ByteBuffer;

/** Passes on an image from some byte on. */
final class RestOf implements ExtentSink {
    private final ExtentSink next;
    private long unwantedBytes;

    RestOf(ExtentSink next, long offset) {
        this.next = next;
        this.unwantedBytes = offset;
    }

    @Override
    public void size(long totalBytes) {
        next.size(totalBytes);
    }

    @Override
    public void data(ByteBuffer bytes) {
        next.data(bytes.position(bytes.limit() - (int) wanted(bytes.remaining())));
    }

    @Override
    public void zeros(long length) {
        next.zeros(wanted(length));
    }

    @Override
    public void any(long length) {
        next.any(wanted(length));
    }

    private long wanted(long length) {
        long dropped = Math.min(length, unwantedBytes);
        unwantedBytes -= dropped;
        return length - dropped;
    }
}
