package dev.giod.data.archive;

import dev.giod.failure.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The memory of all decoders together. A decoder claims what its archive's header asks for before it takes it, and waits
 * while others have the rest. It holds nothing while it waits, so two decoders never wait for each other. The exception
 * is a codec inside a codec, whose outer window is in use. Only one of those may wait at a time.
 */
public final class DecoderMemory {
    /** Above the 129 MiB of {@code zstd --ultra -22} or {@code --long}, and the 65 MiB of {@code xz -9e}. */
    static final long MAX_FOR_ONE_BYTES = 160L << 20;
    /** The codec's tables, and input on its way to it. */
    private static final long OVERHEAD_BYTES = 2L << 20;

    private static final Duration MAX_WAIT = Duration.ofHours(1);

    private final long totalBytes;
    private final long totalHeapBytes;
    private long usedBytes;
    private long usedHeapBytes;
    private boolean holderWaits;

    /** Codecs that are written in Java get only {@code heapBytes} of the total. */
    public DecoderMemory(long totalBytes, long heapBytes) {
        this.totalBytes = totalBytes;
        this.totalHeapBytes = heapBytes;
    }

    public static Failure busy() {
        return Failure.unavailable(
                "decoders-busy", "This node is decoding as many archives as it can. Try again, or send the raw image.");
    }

    public synchronized long usedBytes() {
        return usedBytes;
    }

    /**
     * A new image's part, which holds nothing yet.
     *
     * @param waiting hears when a wait for memory that others hold begins, and when it is over
     */
    public Share share(Consumer<Boolean> waiting) {
        return new Share(waiting);
    }

    private synchronized void take(long bytes, long heapBytes, boolean holding, Consumer<Boolean> waiting) {
        long deadline = System.nanoTime() + MAX_WAIT.toNanos();
        while (usedBytes + bytes > totalBytes || usedHeapBytes + heapBytes > totalHeapBytes) {
            long leftNanos = deadline - System.nanoTime();
            if (leftNanos <= 0 || (holding && holderWaits)) {
                throw busy();
            }
            waiting.accept(true);
            holderWaits |= holding;
            try {
                TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
            } catch (InterruptedException e) {
                throw new CancellationException();
            } finally {
                holderWaits &= !holding;
            }
        }
        waiting.accept(false);
        usedBytes += bytes;
        usedHeapBytes += heapBytes;
    }

    private synchronized void giveBack(long bytes, long heapBytes) {
        usedBytes -= bytes;
        usedHeapBytes -= heapBytes;
        notifyAll();
    }

    /** One image's part: a window for each of its layers. */
    public final class Share {
        private final Consumer<Boolean> waiting;
        private final List<Window> windows = new ArrayList<>();
        private long heldBytes;
        private long heldHeapBytes;

        private Share(Consumer<Boolean> waiting) {
            this.waiting = waiting;
        }

        public Window window(boolean onHeap) {
            return new Window(this, onHeap);
        }

        private long windowBytes(Predicate<Window> which) {
            return windows.stream()
                    .filter(which)
                    .mapToLong(window -> window.bytes)
                    .sum();
        }

        /** Gives back all but the windows that are in use. */
        private void keepWindowsOnly() {
            hold(windowBytes(window -> true), windowBytes(window -> window.onHeap));
        }

        private void settle() {
            long overhead = windows.isEmpty() ? 0 : OVERHEAD_BYTES;
            boolean onHeap = windows.stream().anyMatch(window -> window.onHeap);
            hold(windowBytes(window -> true) + overhead, onHeap ? windowBytes(window -> window.onHeap) + overhead : 0);
        }

        private void hold(long bytes, long heapBytes) {
            if (bytes > heldBytes || heapBytes > heldHeapBytes) {
                take(bytes - heldBytes, heapBytes - heldHeapBytes, heldBytes > 0, waiting);
            } else {
                giveBack(heldBytes - bytes, heldHeapBytes - heapBytes);
            }
            heldBytes = bytes;
            heldHeapBytes = heapBytes;
        }
    }

    /** One layer's memory. */
    public final class Window implements AutoCloseable {
        private final Share share;
        private final boolean onHeap;
        private long bytes;

        private Window(Share share, boolean onHeap) {
            this.share = share;
            this.onHeap = onHeap;
        }

        long limitBytes() {
            return Math.max(0, ceilingBytes() - OVERHEAD_BYTES - (share.windowBytes(window -> true) - bytes));
        }

        /** Trades what is held for room for a window of this size. The caller has let go of its old window. */
        public void resize(long windowBytes) {
            if (windowBytes < 0 || windowBytes > limitBytes()) {
                throw tooLarge(windowBytes);
            }
            if (share.windows.contains(this) && windowBytes == bytes) {
                return;
            }
            share.windows.remove(this);
            share.keepWindowsOnly();
            bytes = windowBytes;
            share.windows.add(this);
            share.settle();
        }

        Failure tooLarge(long windowBytes) {
            String raise = ceilingBytes() == MAX_FOR_ONE_BYTES
                    ? ""
                    : ceilingBytes() == totalBytes
                            ? ", or raise giod.transfers.decoder-memory"
                            : ", or give the JVM a larger heap";
            return Failure.of(
                    Failure.Kind.UNPROCESSABLE,
                    "archive-needs-too-much-memory",
                    "Decoding the archive takes " + (windowBytes >>> 20) + " MiB of memory, and the limit is "
                            + (limitBytes() >> 20) + " MiB. Compress it with a smaller window or dictionary" + raise
                            + ".");
        }

        private long ceilingBytes() {
            return Math.min(MAX_FOR_ONE_BYTES, onHeap ? Math.min(totalBytes, totalHeapBytes) : totalBytes);
        }

        /** It never waits, so the layers that remain go on without their overhead. */
        @Override
        public void close() {
            share.windows.remove(this);
            bytes = 0;
            share.keepWindowsOnly();
        }
    }
}
