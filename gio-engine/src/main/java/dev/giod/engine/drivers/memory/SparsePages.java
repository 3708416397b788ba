package dev.giod.engine.drivers.memory;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sparse off-heap bytes. A page takes memory from its first write until it is zeroed whole. */
final class SparsePages implements AutoCloseable {
    static final int PAGE_BYTES = 64 * 1024;

    private static final ByteBuffer ZEROS =
            ByteBuffer.allocateDirect(PAGE_BYTES).asReadOnlyBuffer();

    private final long sizeBytes;
    private final AtomicReferenceArray<@Nullable Page> pages;

    private record Page(ByteBuf owner, ByteBuffer bytes) {}

    SparsePages(long sizeBytes) {
        this.sizeBytes = sizeBytes;
        this.pages = new AtomicReferenceArray<>(indexOf(sizeBytes - 1) + 1);
    }

    void read(long offset, ByteBuffer into) {
        long at = offset;
        while (into.hasRemaining()) {
            int length = partAt(at, into.remaining());
            Page page = pages.get(indexOf(at));
            into.put(into.position(), page == null ? ZEROS : page.bytes(), (int) (at % PAGE_BYTES), length);
            into.position(into.position() + length);
            at += length;
        }
    }

    void write(long offset, ByteBuffer from) {
        long at = offset;
        while (from.hasRemaining()) {
            int length = partAt(at, from.remaining());
            pageFor(indexOf(at)).bytes().put((int) (at % PAGE_BYTES), from, from.position(), length);
            from.position(from.position() + length);
            at += length;
        }
    }

    /** Freeing a page is safe because the engine lets no other call overlap a range that is being zeroed. */
    void zero(long offset, long length) {
        long at = offset;
        while (at < offset + length) {
            int part = partAt(at, offset + length - at);
            Page page = pages.get(indexOf(at));
            if (page != null && part == page.bytes().capacity()) {
                free(indexOf(at));
            } else if (page != null) {
                page.bytes().put((int) (at % PAGE_BYTES), ZEROS, 0, part);
            }
            at += part;
        }
    }

    boolean isHole(long offset) {
        return pages.get(indexOf(offset)) == null;
    }

    static int partAt(long offset, long left) {
        return (int) Math.min(left, PAGE_BYTES - offset % PAGE_BYTES);
    }

    @Override
    public void close() {
        IntStream.range(0, pages.length()).forEach(this::free);
    }

    private Page pageFor(int index) {
        Page page = pages.get(index);
        return page != null ? page : allocate(index);
    }

    private synchronized Page allocate(int index) {
        Page page = pages.get(index);
        if (page == null) {
            int length = (int) Math.min(PAGE_BYTES, sizeBytes - (long) index * PAGE_BYTES);
            ByteBuf owner = PooledByteBufAllocator.DEFAULT.directBuffer(length, length);
            page = new Page(owner, owner.nioBuffer(0, length).slice().put(0, ZEROS, 0, length));
            pages.set(index, page);
        }
        return page;
    }

    private void free(int index) {
        Page page = pages.getAndSet(index, null);
        if (page != null) {
            page.owner().release();
        }
    }

    private static int indexOf(long offset) {
        return Math.toIntExact(offset / PAGE_BYTES);
    }
}
