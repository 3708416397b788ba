package dev.giod.engine.drivers.disk;

import dev.giod.engine.channel.Extent;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.RandomAccessDevice;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The bytes of an open disk. The methods mean what those of {@link RandomAccessDevice} mean, take any offset and length
 * inside the medium, and may run at once. Tests put faults under the driver by wrapping one.
 */
interface DiskMedium extends Closeable {
    long sizeBytes();

    /** The smallest run of bytes that can be read from the medium, and so the smallest that can be bad. */
    int sectorBytes();

    /** Throws a {@link DeviceException} if this is no longer the medium that was opened. It reads no data. */
    void checkUnchanged() throws IOException;

    /** As {@link #checkUnchanged}, after a failure: it may ask the drive, and wait, to learn of an unplugging. */
    default void checkPresent() throws IOException {
        checkUnchanged();
    }

    void read(long offset, ByteBuffer... into) throws IOException;

    void readMedium(long offset, ByteBuffer into) throws IOException;

    void write(long offset, ByteBuffer... from) throws IOException;

    void flush() throws IOException;

    default boolean tryRead(long offset, ByteBuffer into) {
        return false;
    }

    default boolean zero(long offset, long length) throws IOException {
        return false;
    }

    default boolean discard(long offset, long length) throws IOException {
        return false;
    }

    default Extent extentAt(long offset, long length) throws IOException {
        return new Extent(offset, length, false);
    }
}
