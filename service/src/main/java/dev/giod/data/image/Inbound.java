package dev.giod.data.image;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Chunks;
import dev.giod.data.activity.Resource;
import dev.giod.failure.Failure;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/**
 * A source's bytes as they arrive. Once a little has queued up, the source is paused, which is how back-pressure from
 * the device reaches the sender.
 */
public final class Inbound implements Resource {
    /** Smaller parts are copied together, so that none pins a large receive buffer or costs a control block. */
    private static final int SMALL_BYTES = 2048;

    private static final int GATHER_BYTES = 16 * 1024;

    /** With less than this, the step waits for the rest of what the same read from the socket brought. */
    private static final int WORTH_A_STEP_BYTES = 128 * 1024;

    private static final int QUEUED_CHUNKS = 4;

    private final Activity activity;
    private final ByteSource source;
    private final Chunks chunks;
    private final Deque<ByteBuf> queue = new ArrayDeque<>();
    private @Nullable Disposable subscription;
    private @Nullable ByteBuf gathering;
    private @Nullable Failure failure;
    private long queuedBytes;
    private long activeAtNanos = System.nanoTime();
    private boolean paused;
    private boolean complete;

    public Inbound(Activity activity, ByteSource source) {
        this.source = source;
        this.activity = activity;
        this.chunks = new Chunks(activity.binding());
    }

    /** The source is asked for nothing before this. */
    public void open() {
        subscription = source.parts().subscribe(this::arrive, this::fail, this::complete);
    }

    /** The first {@code count} bytes, or all if the body is shorter, without taking them; null until they are here. */
    public byte @Nullable [] peek(int count) {
        if (queuedBytes < count && !complete) {
            requireLiveClient();
            return null;
        }
        var head = ByteBuffer.allocate((int) Math.min(count, queuedBytes));
        for (ByteBuf part : queue) {
            head.put(part.nioBuffer(part.readerIndex(), Math.min(part.readableBytes(), head.remaining())));
        }
        return head.array();
    }

    boolean hasQueued() {
        return !queue.isEmpty();
    }

    /** Takes the start of the next part. The caller releases it. */
    @SuppressWarnings("ReferenceEquality") // ByteBuf.equals compares contents.
    ByteBuf take(int maxBytes) {
        ByteBuf next = queue.element();
        if (next == gathering) {
            gathering = null;
        }
        ByteBuf taken = next.readableBytes() <= maxBytes ? queue.remove() : next.readRetainedSlice(maxBytes);
        queuedBytes -= taken.readableBytes();
        if (paused && queuedBytes <= limitBytes() / 2) {
            pause(false);
        }
        return taken;
    }

    boolean isExhausted() {
        return complete && queue.isEmpty();
    }

    /** For a step that has nothing to do until more comes: throws if no more will. */
    void requireLiveClient() {
        if (failure != null) {
            throw failure;
        }
        Duration limit = activity.idleTimeout();
        if (!complete && System.nanoTime() - activeAtNanos >= limit.toNanos()) {
            throw Failure.of(
                    Failure.Kind.CALLER_SILENT,
                    "request-timeout",
                    "No byte of the body came for " + limit.toSeconds() + " seconds.");
        }
    }

    private void arrive(ByteBuf part) {
        int size = part.readableBytes();
        if (size == 0) {
            return;
        }
        if (size >= SMALL_BYTES && part.isDirect() && part.nioBufferCount() == 1) {
            gathering = null;
            queue.add(part.retain());
        } else {
            gather(part);
        }
        queuedBytes += size;
        activeAtNanos = System.nanoTime();
        activity.noteBusy();
        if (queuedBytes >= WORTH_A_STEP_BYTES) {
            activity.stepNow();
        } else {
            activity.wake();
        }
        if (queuedBytes > SMALL_BYTES && !paused && queuedBytes >= limitBytes()) {
            pause(true);
        }
    }

    private void gather(ByteBuf part) {
        int size = part.readableBytes();
        if (gathering == null || gathering.writableBytes() < size) {
            gathering = PooledByteBufAllocator.DEFAULT.directBuffer(Math.max(size, GATHER_BYTES));
            queue.add(gathering);
        }
        gathering.writeBytes(part, part.readerIndex(), size);
    }

    private long limitBytes() {
        return (long) QUEUED_CHUNKS * chunks.sizeBytes();
    }

    private void pause(boolean pause) {
        paused = pause;
        activeAtNanos = System.nanoTime();
        source.setPaused(pause);
    }

    private void complete() {
        complete = true;
        resume();
        activity.wake();
    }

    private void fail(Throwable cause) {
        failure = Failure.invalid("body-broken", "The body broke off, or its chunks are malformed.");
        activity.wake();
    }

    private void resume() {
        if (paused) {
            pause(false);
        }
    }

    @Override
    public void close() {
        if (subscription != null) {
            subscription.dispose();
        }
        queue.forEach(ByteBuf::release);
        queue.clear();
        queuedBytes = 0;
        resume();
    }
}
