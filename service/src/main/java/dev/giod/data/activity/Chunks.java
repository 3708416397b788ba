package dev.giod.data.activity;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.channel.Constraints;

/** How a stream is cut into control blocks. */
public final class Chunks {
    /** Small enough to stay in a core's cache between the device and the socket. */
    static final int MAX_BYTES = 512 * 1024;

    private static final int MIN_BYTES = 8 * 1024;

    /** A write that ends inside a page makes the kernel read that page from the device first. */
    private static final int PAGE_BYTES = 4096;

    /** A stalled client pins a chunk. With each taking this part of what is free, hundreds leave room for the next. */
    private static final int PARTS_OF_FREE = 128;

    private final BufferAccount account;
    private final int unitBytes;
    private final int ceilingBytes;

    public Chunks(LiveBinding binding) {
        Constraints constraints = binding.description().constraints();
        int granularity = constraints.granularityBytes();
        boolean paged = !binding.description().isSequential() && PAGE_BYTES % granularity == 0;
        this.account = binding.buffers();
        this.ceilingBytes = constraints.onePiece() && constraints.maxBytes() > 0 ? constraints.maxBytes() : MAX_BYTES;
        this.unitBytes = paged && ceilingBytes >= PAGE_BYTES ? PAGE_BYTES : granularity;
    }

    /** The size for the next chunk, which shrinks as the pool fills. */
    public int sizeBytes() {
        long part = Long.highestOneBit(account.freeBytes() / PARTS_OF_FREE);
        int size = (int) Math.min(Math.max(part, MIN_BYTES), Math.min(ceilingBytes, MAX_BYTES));
        return Math.max(unitBytes, size - size % unitBytes);
    }

    /** The most that one control block may carry. */
    public int maxBytes() {
        return ceilingBytes == MAX_BYTES ? Integer.MAX_VALUE : ceilingBytes - ceilingBytes % unitBytes;
    }

    /** How many of {@code length} bytes at {@code offset} lie before the last boundary among them. */
    public int aligned(long offset, int length) {
        return Math.max(0, length - (int) ((offset + length) % unitBytes));
    }
}
