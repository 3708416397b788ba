package dev.giod.data.archive;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.nio.ByteBuffer;
import java.util.concurrent.CancellationException;

/** A stream that can be looked into, as codecs and parsers want it. Closing it closes its source. */
public final class Input implements AutoCloseable {
    /** Small enough to stay in a core's cache from one layer to the next. */
    private static final int BUFFER_BYTES = 256 * 1024;

    private final Bytes source;
    private final ByteBuf memory = PooledByteBufAllocator.DEFAULT.directBuffer(BUFFER_BYTES, BUFFER_BYTES);
    private final ByteBuffer buffer = memory.nioBuffer(0, BUFFER_BYTES).slice().limit(0);
    private long takenBytes;
    private boolean ended;

    public Input(Bytes source) {
        this.source = source;
    }

    /** Waits until that many bytes are at hand. False if the stream has fewer left. */
    public boolean fill(int count) {
        while (buffer.remaining() < count && !ended) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            int read = source.read(buffer.compact());
            buffer.flip();
            ended = read < 0;
            takenBytes += Math.max(0, read);
        }
        return buffer.remaining() >= count;
    }

    /** The bytes at hand, which may be none. Advancing the position consumes them. */
    public ByteBuffer atHand() {
        return buffer;
    }

    /** Consumes bytes that are at hand. The result lasts until the next {@link #fill}. */
    public ByteBuffer take(int count) {
        ByteBuffer taken = buffer.slice(buffer.position(), count);
        buffer.position(buffer.position() + count);
        return taken;
    }

    /** The next bytes, or fewer at the end, without consuming them. */
    public byte[] peek(int count) {
        fill(count);
        var head = new byte[Math.min(count, buffer.remaining())];
        buffer.get(buffer.position(), head);
        return head;
    }

    /** Consumes up to that many bytes, and returns how many there were. */
    public long skip(long count) {
        long left = count;
        while (left > 0 && fill(1)) {
            left -= take((int) Math.min(left, buffer.remaining())).remaining();
        }
        return count - left;
    }

    public long position() {
        return takenBytes - buffer.remaining();
    }

    @Override
    public void close() {
        memory.release();
        source.close();
    }
}
