package dev.giod.data.write;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.api.model.ResumePoint;
import dev.giod.data.activity.Activity;
import dev.giod.engine.channel.Transfer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import reactor.core.publisher.Mono;

/** A binding's latest uploads and how far each came, from which a broken one is resumed. It lives in memory. */
public final class UploadLog {
    /** The oldest go first. To have forgotten an upload is safe: its client starts again. */
    private static final int MAX_ENTRIES = 1024;

    private final LongSupplier lossCount;
    private final Deque<Entry> entries = new ArrayDeque<>();

    UploadLog(LongSupplier lossCount) {
        this.lossCount = lossCount;
    }

    public static UploadLog of(LiveBinding binding) {
        return binding.keep(UploadLog.class, () -> new UploadLog(binding.channel()::lossCount));
    }

    /** One upload. Even with no byte written, it hides any older one at its offset. */
    final class Entry {
        private final long offset;
        private final Optional<String> transferId;
        private final long lossCountAtStart = lossCount.getAsLong();
        private LongSupplier writtenBytes;
        private long durableBytes;
        private boolean trusted = true;
        private boolean running = true;

        private Entry(long offset, Optional<String> transferId, LongSupplier writtenBytes) {
            this.offset = offset;
            this.transferId = transferId;
            this.writtenBytes = writtenBytes;
        }

        /** Fails if any of this upload's writes may have been lost. */
        Mono<Void> flush(Activity activity) {
            Runnable confirm = beforeFlush();
            return activity.perform(Transfer.flushSince(lossCountAtStart)).then(Mono.fromRunnable(confirm));
        }

        /** What was written is not the image. */
        void distrust() {
            synchronized (UploadLog.this) {
                trusted = false;
            }
        }

        void end() {
            synchronized (UploadLog.this) {
                long count = writtenBytes.getAsLong();
                writtenBytes = () -> count;
                running = false;
            }
        }

        private Runnable beforeFlush() {
            synchronized (UploadLog.this) {
                long count = writtenBytes.getAsLong();
                return () -> {
                    synchronized (UploadLog.this) {
                        if (lossCount.getAsLong() == lossCountAtStart) {
                            durableBytes = Math.max(durableBytes, count);
                        }
                    }
                };
            }
        }
    }

    synchronized Entry begin(long offset, Optional<String> transferId, LongSupplier writtenBytes) {
        if (entries.size() == MAX_ENTRIES) {
            entries.remove();
        }
        var entry = new Entry(offset, transferId, writtenBytes);
        entries.add(entry);
        return entry;
    }

    /** Notes what has been written so far. Run the result after a flush has succeeded, and those bytes are durable. */
    public synchronized Runnable beforeFlush() {
        List<Runnable> confirmations = entries.stream().map(Entry::beforeFlush).toList();
        return () -> confirmations.forEach(Runnable::run);
    }

    /** How far the latest upload at {@code offset} is durable, with those that went on from it. */
    public synchronized ResumePoint pointFrom(long offset, Optional<String> transferId) {
        long end = offset;
        boolean running = false;
        for (Entry entry : entries) {
            boolean ours = transferId.isEmpty() || transferId.equals(entry.transferId);
            if (ours && entry.offset >= offset && entry.offset <= end) {
                end = entry.offset + (entry.trusted ? entry.durableBytes : 0);
                running = entry.running;
            } else if (entry.offset < end
                    && (entry.running || entry.offset + entry.writtenBytes.getAsLong() > offset)) {
                // A later upload of something else wrote over it.
                end = Math.max(offset, entry.offset);
            }
        }
        return new ResumePoint().bytesWritten(end - offset).nextOffset(end).running(running);
    }
}
