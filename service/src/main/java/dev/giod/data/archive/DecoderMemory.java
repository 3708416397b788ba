package dev.giod.data.archive;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/**
 * The memory of all decoders together. A decoder claims what its archive's header asks for before it takes it, and waits
 * while others have the rest. It holds nothing while it waits, so two decoders never wait for each other.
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

    /** The others kept the memory for longer than a decoder waits. */
    public static final class Busy extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Codecs that are written in Java get only {@code heapBytes} of the total. */
    public DecoderMemory(long totalBytes, long heapBytes) {
        this.totalBytes = totalBytes;
        this.totalHeapBytes = heapBytes;
    }

    public synchronized long usedBytes() {
        return usedBytes;
    }

    Share share(boolean onHeap, DecoderIo ends) {
        return new Share(onHeap, ends);
    }

    private synchronized void take(long bytes, long heapBytes, DecoderIo ends) {
        long deadline = System.nanoTime() + MAX_WAIT.toNanos();
        while (usedBytes + bytes > totalBytes || usedHeapBytes + heapBytes > totalHeapBytes) {
            long leftNanos = deadline - System.nanoTime();
            if (leftNanos <= 0) {
                throw new Busy();
            }
            ends.waiting(true);
            try {
                TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
            } catch (InterruptedException e) {
                throw new CancellationException();
            }
        }
        ends.waiting(false);
        usedBytes += bytes;
        usedHeapBytes += heapBytes;
    }

    private synchronized void giveBack(long bytes, long heapBytes) {
        usedBytes -= bytes;
        usedHeapBytes -= heapBytes;
        notifyAll();
    }

    /** One decoder's part. */
    final class Share implements AutoCloseable {
        private final boolean onHeap;
        private final DecoderIo ends;
        private long heldBytes;

        private Share(boolean onHeap, DecoderIo ends) {
            this.ends = ends;
            this.onHeap = onHeap;
        }

        long limitBytes() {
            return Math.max(0, ceilingBytes() - OVERHEAD_BYTES);
        }

        /** Trades what is held for room for a window of this size. The caller has let go of its old window. */
        void resize(long windowBytes) throws BadArchive {
            if (windowBytes < 0 || windowBytes > limitBytes()) {
                throw tooLarge(windowBytes);
            }
            close();
            long bytes = windowBytes + OVERHEAD_BYTES;
            take(bytes, onHeap ? bytes : 0, ends);
            heldBytes = bytes;
        }

        BadArchive tooLarge(long windowBytes) {
            String raise = ceilingBytes() == MAX_FOR_ONE_BYTES
                    ? ""
                    : ceilingBytes() == totalBytes
                            ? ", or raise giod.transfers.decoder-memory"
                            : ", or give the JVM a larger heap";
            return new BadArchive(
                    "archive-needs-too-much-memory",
                    "Decoding the archive takes " + (windowBytes >>> 20) + " MiB of memory, and the limit is "
                            + (limitBytes() >> 20) + " MiB. Compress it with a smaller window or dictionary" + raise
                            + ".");
        }

        private long ceilingBytes() {
            return Math.min(MAX_FOR_ONE_BYTES, onHeap ? Math.min(totalBytes, totalHeapBytes) : totalBytes);
        }

        @Override
        public void close() {
            giveBack(heldBytes, onHeap ? heldBytes : 0);
            heldBytes = 0;
        }
    }
}
