package dev.giod.data.archive;

import java.nio.ByteBuffer;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Where a decoder's bytes come from and go to. Calls may block, and throw {@link CancellationException} once nobody
 * wants the image any more. Each call ends the use of the buffer that {@link #room} returned last.
 */
public interface DecoderIo {
    /** The archive's next bytes, at least one, in direct memory that lasts until the next call; null at its end. */
    @Nullable
    ByteBuffer next();

    /** Direct memory for at least one byte of the image. Advancing its position hands the bytes over. */
    ByteBuffer room();

    /** The decoder begins, or ends, a wait for memory that others hold. */
    void waiting(boolean waits);
}
