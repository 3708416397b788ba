package dev.giod.engine.driver;

import dev.giod.engine.channel.Constraints;
import dev.giod.engine.channel.Extent;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A device that has a size. The engine has already checked every range: it is inside the device, is not empty, and
 * meets the constraints. Calls whose ranges overlap never run at once if one of them writes.
 *
 * <p>Byte buffers are direct, and borrowed until the call returns. A read or write must <b>advance their positions to
 * their limits</b>: that is how the engine knows that no stale memory reaches a client.
 */
public non-sealed interface RandomAccessDevice extends Device {
    /** Above 0, and a multiple of the granularity. */
    long sizeBytes();

    /** Fills {@code into} or throws. */
    void read(long offset, ByteBuffer into) throws IOException;

    /** Stores all of {@code from} or throws. */
    void write(long offset, ByteBuffer from) throws IOException;

    @Override
    default Constraints constraints() {
        return Constraints.NONE;
    }

    /** The size of the logical sectors that a partition table on it must be made for, or 0 if it has none of its own. */
    default int sectorBytes() {
        return 0;
    }

    /** How many calls may run at once. */
    default int concurrency() {
        return 1;
    }

    /** Fills several buffers from one range. */
    default void read(long offset, ByteBuffer[] into) throws IOException {
        long next = offset;
        for (ByteBuffer part : into) {
            int length = part.remaining();
            read(next, part);
            next += length;
        }
    }

    /** Stores several buffers in one range. */
    default void write(long offset, ByteBuffer[] from) throws IOException {
        long next = offset;
        for (ByteBuffer part : from) {
            int length = part.remaining();
            write(next, part);
            next += length;
        }
    }

    /**
     * The fast path: fills {@code into} on the sender's thread, which may be an event loop, so it must never block.
     *
     * @return false to have the whole request repeated through {@code read}, whatever was filled so far
     */
    default boolean tryRead(long offset, ByteBuffer into) throws IOException {
        return false;
    }

    /** As {@link #tryRead}, for a write. */
    default boolean tryWrite(long offset, ByteBuffer from) throws IOException {
        return false;
    }

    /** Reads what the medium holds, past every cache. The offset and length meet only the constraints. */
    default void readMedium(long offset, ByteBuffer into) throws IOException {
        read(offset, into);
    }

    /**
     * Makes a range read as zeros without moving them.
     *
     * @return false if the device cannot, and the engine then writes zeros
     */
    default boolean zero(long offset, long length) throws IOException {
        return false;
    }

    /**
     * Tells the device that a range's data is no longer needed.
     *
     * @return false if the device cannot, and the engine then zeroes the range
     */
    default boolean discard(long offset, long length) throws IOException {
        return false;
    }

    /** The extent that begins at {@code offset}, which may have any alignment. The engine cuts it to {@code length}. */
    default Extent extentAt(long offset, long length) throws IOException {
        return new Extent(offset, length, false);
    }
}
