package dev.giod.data.read;

import dev.giod.agent.compare.Difference;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Allocation;
import dev.giod.data.activity.Chunks;
import dev.giod.data.activity.Pending;
import dev.giod.data.activity.Resource;
import dev.giod.data.activity.Span;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Transfer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads spans of a random-access device in order. It reads ahead only of a device that does not answer at once. */
public final class DeviceReader implements Resource {
    private static final int MAX_AHEAD = 4;

    private final Activity activity;
    private final List<Span> spans;
    /** How many bytes lie before each span, and at the end how many there are. */
    private final long[] before;

    private final int alignmentBytes;
    private final BiFunction<Long, Buffer, Transfer> operation;
    private final Chunks chunks;
    private final Allocation allocation;
    private final Queue<Read> reads = new ArrayDeque<>();
    private long askedBytes;
    private final AtomicLong takenBytes = new AtomicLong();

    private record Read(Buffer buffer, Transfer transfer, Pending pending) {}

    public DeviceReader(Activity activity, Span span) {
        this(activity, List.of(span), Transfer::read, 1);
    }

    private DeviceReader(
            Activity activity, List<Span> spans, BiFunction<Long, Buffer, Transfer> operation, int alignmentBytes) {
        this.activity = activity;
        this.spans = spans;
        this.before = new long[spans.size() + 1];
        Arrays.setAll(before, i -> i == 0 ? 0 : before[i - 1] + spans.get(i - 1).length());
        this.operation = operation;
        this.alignmentBytes = alignmentBytes;
        this.chunks = new Chunks(activity.binding());
        this.allocation = new Allocation(activity);
    }

    /** Reads past every cache. The spans are not empty, and no buffer has bytes of two. */
    public static DeviceReader ofMedium(Activity activity, List<Span> spans) {
        return new DeviceReader(activity, spans, Transfer::readMedium, Difference.BLOCK_BYTES);
    }

    /** Where on the device the next bytes are from. */
    public long nextOffset() {
        return offsetAfter(takenBytes.get());
    }

    public long totalBytes() {
        return before[spans.size()];
    }

    private int spanAfter(long bytes) {
        int found = Arrays.binarySearch(before, 0, spans.size(), bytes);
        return found >= 0 ? found : -found - 2;
    }

    private long offsetAfter(long bytes) {
        int index = spanAfter(bytes);
        return spans.get(index).offset() + bytes - before[index];
    }

    /** The next bytes, which the caller closes, or null if they are not here yet. */
    @Nullable
    public Buffer poll() {
        readAhead();
        Read first = reads.peek();
        if (first == null || !first.pending().isDone()) {
            return null;
        }
        Transfer reply = first.transfer();
        if (!reply.isAcked()) {
            throw activity.binding().failureOf(reply);
        }
        reads.remove();
        takenBytes.addAndGet(reply.count());
        return first.buffer();
    }

    public boolean isExhausted() {
        return takenBytes.get() == totalBytes();
    }

    public long takenBytes() {
        return takenBytes.get();
    }

    private void readAhead() {
        while (reads.size() < MAX_AHEAD && askedBytes < totalBytes()) {
            Buffer buffer = allocation.poll(() -> activity.binding().buffers().allocate(nextSize(), alignmentBytes));
            if (buffer == null || send(buffer).isDone()) {
                return;
            }
        }
    }

    private Pending send(Buffer buffer) {
        int size = buffer.size();
        try {
            Transfer transfer = operation.apply(offsetAfter(askedBytes), buffer);
            Pending pending = activity.send(transfer);
            reads.add(new Read(buffer, transfer, pending));
            askedBytes += size;
            return pending;
        } catch (RuntimeException e) {
            buffer.close();
            throw e;
        }
    }

    private int nextSize() {
        int size = chunks.aligned(offsetAfter(askedBytes), chunks.sizeBytes());
        return (int) Math.min(size, before[spanAfter(askedBytes) + 1] - askedBytes);
    }

    /** Lets go of what was read ahead. A later {@link #poll} reads it again. */
    @Override
    public void close() {
        allocation.close();
        reads.forEach(read -> read.buffer().close());
        reads.clear();
        askedBytes = takenBytes.get();
    }
}
