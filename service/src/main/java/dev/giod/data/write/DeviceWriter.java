package dev.giod.data.write;

import static java.util.Objects.requireNonNull;

import dev.giod.agent.compare.Zeros;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Chunks;
import dev.giod.data.activity.Pending;
import dev.giod.data.activity.Resource;
import dev.giod.data.image.Piece;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Transfer;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Turns an image's pieces into control blocks, a few in flight at a time. It holds back the bytes after the last page
 * boundary, and zeros until it knows how long their run is.
 */
final class DeviceWriter implements Resource {
    /** A shorter run is written like any data, since a device's own zeroing has a round trip that the cache has not. */
    private static final long MIN_ZERO_RUN_BYTES = 1L << 20;

    private static final long MAX_ZERO_RUN_BYTES = 32L << 20;
    private static final int MAX_IN_FLIGHT = 2;

    private final Activity activity;
    private final long offset;
    private final boolean sequential;
    private final boolean exactSize;
    private final Chunks chunks;
    private final Deque<Write> writes = new ArrayDeque<>();
    private @Nullable Buffer tail;
    private long zeros;
    private long sentBytes;
    private long addedAtNanos;
    private boolean hasSent;
    private final AtomicLong writtenBytes = new AtomicLong();

    private static final class Write {
        final Transfer transfer;
        final long length;
        final Pending pending;
        /** What is skipped after it counts as written once it does. */
        long skippedBytes;

        Write(Transfer transfer, long length, Pending pending) {
            this.transfer = transfer;
            this.length = length;
            this.pending = pending;
        }
    }

    DeviceWriter(Activity activity, long offset) {
        this.activity = activity;
        this.offset = offset;
        this.sequential = activity.binding().description().isSequential();
        this.exactSize = activity.binding().description().constraints().exactSize();
        this.chunks = new Chunks(activity.binding());
    }

    /** The first bytes of the image that the device has acknowledged or did not need, with no gap. Any thread may ask. */
    long writtenBytes() {
        return writtenBytes.get();
    }

    boolean hasRoom() {
        return writes.size() < (sequential ? 1 : MAX_IN_FLIGHT);
    }

    /** Takes over the piece. */
    void add(Piece piece) {
        addedAtNanos = System.nanoTime();
        if (piece instanceof Piece.Data data) {
            append(data.buffer());
        } else if (piece instanceof Piece.Blank) {
            sendTail();
            addZeros(piece.length());
        } else {
            skip(piece.length());
        }
    }

    /** Whether the device may have changed. */
    boolean hasSent() {
        return hasSent;
    }

    private void skip(long length) {
        finish();
        sentBytes += length;
        if (writes.isEmpty()) {
            writtenBytes.addAndGet(length);
        } else {
            writes.getLast().skippedBytes += length;
        }
    }

    /** Sends what is held back if nothing has come for a tick, so that a pausing client finds its bytes written. */
    void idle() {
        if (!exactSize && System.nanoTime() - addedAtNanos >= Activity.TICK.toNanos()) {
            sendZeros();
            sendTail();
        }
    }

    /** Sends what is held back, and says whether everything has been written. */
    boolean finish() {
        sendZeros();
        sendTail();
        return writes.isEmpty();
    }

    /** Counts the replies that have come, and throws at the first nak. */
    void collect() {
        Transfer nak = count();
        if (nak != null) {
            throw activity.binding().failureOf(nak);
        }
    }

    private @Nullable Transfer count() {
        for (Write first = writes.peek(); first != null && first.pending.isDone(); first = writes.peek()) {
            Transfer reply = first.transfer;
            long count = reply.isAcked() ? first.length : reply.count();
            writtenBytes.addAndGet(count + (reply.isAcked() ? first.skippedBytes : 0));
            activity.traffic().written().increment((double) count);
            free(writes.remove());
            if (!reply.isAcked()) {
                // Later writes lie beyond a gap, so they do not count.
                freeAll();
                return reply;
            }
        }
        return null;
    }

    private void append(Buffer data) {
        Buffer all = tail == null ? data : tail;
        tail = all;
        if (all != data) {
            try (data) {
                all.copy(data, 0, data.size(), all.size(), 0);
            }
        }
        int length = chunks.aligned(offset + sentBytes + zeros, all.size());
        while (length > 0) {
            int part = Math.min(length, chunks.maxBytes());
            length -= part;
            writeOrZero(cut(all, part));
        }
    }

    private Buffer cut(Buffer all, int length) {
        if (length == all.size()) {
            tail = null;
            return all;
        }
        Buffer head = all.duplicate(0, length);
        all.delete(0, length);
        return head;
    }

    private void writeOrZero(Buffer data) {
        if (!sequential && isZeros(data)) {
            int length = data.size();
            data.close();
            addZeros(length);
        } else {
            write(data);
        }
    }

    private static boolean isZeros(Buffer data) {
        for (ByteBuffer view : data.views()) {
            if (!Zeros.fill(view)) {
                return false;
            }
        }
        return true;
    }

    private void addZeros(long length) {
        zeros += length;
        if (sequential || zeros >= MAX_ZERO_RUN_BYTES) {
            sendZeros();
        }
    }

    private void sendZeros() {
        long length = zeros;
        zeros = 0;
        if (length >= MIN_ZERO_RUN_BYTES && !sequential) {
            send(Transfer.zero(offset + sentBytes, length), length);
            return;
        }
        while (length > 0) {
            int part = (int) Math.min(length, chunks.maxBytes());
            Buffer empty = requireNonNull(activity.binding().buffers().tryAllocate(0));
            empty.setSize(part);
            send(Transfer.write(offset + sentBytes, empty), part);
            length -= part;
        }
    }

    private void sendTail() {
        if (tail != null) {
            write(cut(tail, tail.size()));
        }
    }

    private void write(Buffer data) {
        try {
            sendZeros();
        } catch (RuntimeException e) {
            data.close();
            throw e;
        }
        send(Transfer.write(offset + sentBytes, data), data.size());
    }

    private void send(Transfer transfer, long length) {
        try {
            writes.add(new Write(transfer, length, activity.send(transfer)));
            sentBytes += length;
            hasSent = true;
        } catch (RuntimeException e) {
            Optional.ofNullable(transfer.buffer()).ifPresent(Buffer::close);
            throw e;
        }
    }

    private static void free(Write write) {
        Buffer buffer = write.transfer.buffer();
        if (buffer != null) {
            buffer.close();
        }
    }

    private void freeAll() {
        writes.forEach(DeviceWriter::free);
        writes.clear();
        if (tail != null) {
            tail.close();
            tail = null;
        }
    }

    /** Also makes {@link #writtenBytes} final. */
    @Override
    public void close() {
        count();
        freeAll();
    }
}
