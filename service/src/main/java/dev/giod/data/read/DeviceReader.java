package dev.giod.data.read;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Allocation;
import dev.giod.data.activity.Chunks;
import dev.giod.data.activity.Pending;
import dev.giod.data.activity.Resource;
import dev.giod.data.activity.Span;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Transfer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads a span of a random-access device in order. It reads ahead only of a device that does not answer at once. */
public final class DeviceReader implements Resource {
    private static final int MAX_AHEAD = 4;

    private final Activity activity;
    private final Span span;
    private final BiFunction<Long, Buffer, Transfer> operation;
    private final Chunks chunks;
    private final Allocation allocation;
    private final Queue<Read> reads = new ArrayDeque<>();
    private long askedBytes;
    private final AtomicLong takenBytes = new AtomicLong();

    private record Read(Buffer buffer, Transfer transfer, Pending pending) {}

    public DeviceReader(Activity activity, Span span, BiFunction<Long, Buffer, Transfer> operation) {
        this.activity = activity;
        this.span = span;
        this.operation = operation;
        this.chunks = new Chunks(activity.binding());
        this.allocation = new Allocation(activity);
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
        return takenBytes.get() == span.length();
    }

    public long takenBytes() {
        return takenBytes.get();
    }

    private void readAhead() {
        while (reads.size() < MAX_AHEAD && askedBytes < span.length()) {
            Buffer buffer = allocation.poll(() -> activity.binding().buffers().allocate(nextSize()));
            if (buffer == null || send(buffer).isDone()) {
                return;
            }
        }
    }

    private Pending send(Buffer buffer) {
        int size = buffer.size();
        try {
            Transfer transfer = operation.apply(span.offset() + askedBytes, buffer);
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
        int size = chunks.aligned(span.offset() + askedBytes, chunks.sizeBytes());
        return (int) Math.min(size, span.length() - askedBytes);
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
