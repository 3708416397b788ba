package dev.giod.engine.region;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.nio.ByteBuffer;

/**
 * Working memory for one running job, aligned for direct I/O. It is outside the buffer budget, since a job that waited
 * for the budget could be the one that must finish to free it.
 */
final class JobMemory implements AutoCloseable {
    static final int ALIGNMENT_BYTES = 4096;

    private final ByteBuf owner;
    private final ByteBuffer memory;

    JobMemory(int length) {
        owner = PooledByteBufAllocator.DEFAULT.directBuffer(length + 2 * ALIGNMENT_BYTES);
        memory = owner.nioBuffer(0, owner.capacity())
                .alignedSlice(ALIGNMENT_BYTES)
                .slice(0, length);
    }

    ByteBuffer view(int offset, int length) {
        return memory.slice(offset, length);
    }

    ByteBuffer[] views() {
        return new ByteBuffer[] {memory.slice()};
    }

    @Override
    public void close() {
        owner.release();
    }
}
