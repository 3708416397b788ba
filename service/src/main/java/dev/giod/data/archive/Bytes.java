package dev.giod.data.archive;

import java.nio.ByteBuffer;

/** A stream of bytes. It fails with a {@link Failure}, or with a {@link CancellationException} once nobody wants it. */
@FunctionalInterface
public interface Bytes extends AutoCloseable {
    /** Waits for at least one byte, and returns how many it put into that direct buffer, or -1 at the end. */
    int read(ByteBuffer into);

    @Override
    default void close() {}
}
