package dev.giod.engine.drivers.disk;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;

/** Working memory aligned for direct I/O. It is freed on close, not by the collector, which a small heap rarely runs. */
final class AlignedBuffer implements AutoCloseable {
    static final int ALIGNMENT_BYTES = 4096;

    private final ByteBuffer bytes;
    private final Runnable free;

    AlignedBuffer(int sizeBytes) {
        if (Libc.unavailable().isPresent()) {
            bytes = ByteBuffer.allocate(sizeBytes);
            free = () -> {};
        } else {
            var memory = new Memory((long) sizeBytes + ALIGNMENT_BYTES);
            bytes = memory.getByteBuffer(-Pointer.nativeValue(memory) & (ALIGNMENT_BYTES - 1), sizeBytes);
            free = memory::close;
        }
    }

    /** A view of the first bytes, valid until this is closed. Their content is whatever was there. */
    ByteBuffer first(int lengthBytes) {
        return bytes.slice(0, lengthBytes);
    }

    @Override
    public void close() {
        free.run();
    }
}
