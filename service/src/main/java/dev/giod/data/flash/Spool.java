package dev.giod.data.flash;

import dev.giod.data.activity.Activity;
import dev.giod.data.archive.Bytes;
import dev.giod.data.archive.Input;
import dev.giod.data.cache.CacheFile;
import dev.giod.data.cache.FileCache;
import dev.giod.data.image.PieceQueue;
import dev.giod.data.unpack.ExtentSink;
import dev.giod.data.unpack.Unpacked;
import dev.giod.failure.Failure;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An unpacked image in a file of the cache, which one thread appends to while each device reads it at its own pace. So a
 * slow or hung device holds up no other. The file is a series of extents: a kind, a length, and for data the bytes.
 */
final class Spool {
    static final byte DATA = 1;
    static final byte ZEROS = 2;
    static final byte ANY = 3;
    static final int HEADER_BYTES = 1 + Long.BYTES;

    /** No device is written before this much is unpacked, so a small image is checked whole, and a large one's start. */
    private static final long HEAD_START_BYTES = 16L << 20;

    final String name = FileCache.spoolName();

    private long storedBytes;
    private long imageBytes = -1;
    private String phase = "unpacking";
    private @Nullable Unpacked outcome;
    private @Nullable Failure failure;

    synchronized void stored(long count) {
        storedBytes = count;
        notifyAll();
    }

    synchronized void size(long count) {
        imageBytes = count;
        notifyAll();
    }

    synchronized void phase(String name) {
        phase = name.equals("waiting") ? name : "unpacking";
    }

    synchronized void finish(Unpacked found, long count) {
        outcome = found;
        size(count);
    }

    synchronized void fail(Failure cause) {
        failure = cause;
        notifyAll();
    }

    synchronized boolean hasFailed() {
        return failure != null;
    }

    synchronized Optional<Unpacked> outcome() {
        return Optional.ofNullable(outcome);
    }

    /** Waits until a device may be written: for the head start, or with {@code whole} for the end. */
    synchronized void awaitStart(boolean whole, ExtentSink sink, Consumer<String> shown) {
        while (!hasEnded(sink) && (whole || storedBytes < HEAD_START_BYTES)) {
            shown.accept(phase);
            pause();
        }
        shown.accept("writing");
    }

    /** Passes on the extents as they come, until the spool has ended. One that had no room to go on just ends. */
    long replay(CacheFile file, PieceQueue sink) {
        var position = new AtomicLong();
        Bytes stored = into -> {
            if (!hasMore(position.get(), sink)) {
                return -1;
            }
            int limit = into.limit();
            int count = file.read(
                    into.limit(into.position() + (int) Math.min(into.remaining(), storedSoFar() - position.get())),
                    position.get());
            into.limit(limit);
            position.addAndGet(Math.max(0, count));
            return count;
        };
        long passedBytes = 0;
        try (var input = new Input(stored)) {
            while (input.fill(HEADER_BYTES)) {
                passedBytes += pass(input.atHand().get(), input.atHand().getLong(), input, sink);
            }
        }
        return passedBytes;
    }

    private static long pass(byte kind, long length, Input input, ExtentSink sink) {
        switch (kind) {
            case ZEROS -> sink.zeros(length);
            case ANY -> sink.any(length);
            default -> {
                for (long left = length; left > 0; ) {
                    if (kind != DATA || !input.fill(1)) {
                        throw new IllegalStateException("A spool was changed or cut on the disk.");
                    }
                    int count = (int) Math.min(left, input.atHand().remaining());
                    sink.data(input.take(count));
                    left -= count;
                }
            }
        }
        return length;
    }

    private synchronized long storedSoFar() {
        return storedBytes;
    }

    private synchronized boolean hasMore(long position, ExtentSink sink) {
        while (!hasEnded(sink) && position == storedBytes) {
            pause();
        }
        return position < storedBytes;
    }

    /** A fault of the image ends every flash at once, so that no more of it is written. */
    private synchronized boolean hasEnded(ExtentSink sink) {
        if (failure != null && !FileCache.isFull(failure)) {
            throw failure;
        }
        if (imageBytes >= 0) {
            sink.size(imageBytes);
        }
        return outcome != null || failure != null;
    }

    @SuppressWarnings("WaitNotInLoop") // Its callers loop.
    private synchronized void pause() {
        try {
            wait(Activity.TICK.toMillis());
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
    }
}
