package dev.giod.data.read;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.buffer.BufferPool;
import dev.giod.engine.console.Cursor;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * Bytes that were taken from a binding's sequential device for a client that had gone. The next reader gets them. A
 * console still has them in its log, so there the binding's cursor moves back and nothing is kept here.
 */
public final class Unsent {
    /** A reader that waits for output must not wait for memory that blocked writers hold, so it has its own. */
    private static final long READERS_SHARE_BYTES = 8L << 20;

    private final LiveBinding binding;
    private final BufferAccount account;
    private byte[] bytes = {};

    private Unsent(LiveBinding binding, BufferPool pool) {
        this.binding = binding;
        this.account = pool.account(READERS_SHARE_BYTES);
    }

    public static Unsent of(LiveBinding binding, BufferPool pool) {
        return binding.keep(Unsent.class, () -> new Unsent(binding, pool));
    }

    public BufferAccount account() {
        return account;
    }

    synchronized boolean isEmpty() {
        return bytes.length == 0;
    }

    /** Keeps a copy of bytes that come before those already here. */
    public synchronized void putBack(ByteBuf earlier) {
        if (!rewindConsole(earlier)) {
            bytes = join(ByteBufUtil.getBytes(earlier), bytes);
        }
    }

    /** Keeps a copy of bytes that come after those already here. */
    synchronized void append(ByteBuf later) {
        if (!rewindConsole(later)) {
            bytes = join(bytes, ByteBufUtil.getBytes(later));
        }
    }

    /** Takes over bytes that were just read, and returns the oldest ones, up to {@code maxBytes}. */
    synchronized ByteBuf before(ByteBuf fresh, int maxBytes) {
        if (isEmpty()) {
            return fresh;
        }
        append(fresh);
        fresh.release();
        int count = Math.min(maxBytes, bytes.length);
        ByteBuf oldest = Unpooled.wrappedBuffer(bytes, 0, count);
        bytes = Arrays.copyOfRange(bytes, count, bytes.length);
        return oldest;
    }

    public synchronized void clear() {
        bytes = new byte[0];
    }

    private boolean rewindConsole(ByteBuf taken) {
        Optional<Cursor> cursor = Sequential.cursor(binding);
        cursor.ifPresent(place -> place.unread(taken.readableBytes()));
        return cursor.isPresent();
    }

    private static byte[] join(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }
}
