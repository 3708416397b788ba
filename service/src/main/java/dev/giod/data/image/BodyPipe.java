package dev.giod.data.image;

import dev.giod.data.activity.Activity;
import dev.giod.data.archive.Bytes;
import dev.giod.data.archive.Input;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A body for a thread that blocks. The event loop calls {@link #pump}, and the thread reads. */
public final class BodyPipe {
    private static final int MAX_QUEUED_PARTS = 4;
    private static final Duration PATIENCE = Duration.ofMillis(50);

    private final Activity activity;
    private final Inbound body;
    private final Handoff<ByteBuf> parts = new Handoff<>(MAX_QUEUED_PARTS, ByteBuf::release);
    private volatile boolean starving;

    public BodyPipe(Activity activity, Inbound body) {
        this.activity = activity;
        this.body = body;
        activity.own(parts);
    }

    public void pump() {
        while (body.hasQueued() && parts.hasRoom()) {
            parts.put(body.take(Integer.MAX_VALUE));
        }
        if (body.isExhausted()) {
            parts.finish();
        }
    }

    /** For a step that waits for the thread: throws if the thread waits in turn for a sender that has gone. */
    public void requireProgress() {
        if (starving && parts.hasRoom()) {
            body.requireLiveClient();
        } else {
            activity.noteBusy();
        }
    }

    /**
     * The body as the thread reads it.
     *
     * @param onPause runs on the thread whenever the sender has paused
     */
    public Input open(Runnable onPause) {
        return new Input(new Bytes() {
            private @Nullable ByteBuf part;

            @Override
            public int read(ByteBuffer into) {
                ByteBuf from = part != null ? part : next(onPause);
                if (from == null) {
                    return -1;
                }
                int count = Math.min(from.readableBytes(), into.remaining());
                into.put(from.nioBuffer(from.readerIndex(), count));
                part = from.skipBytes(count);
                if (!from.isReadable()) {
                    close();
                }
                return count;
            }

            @Override
            public void close() {
                if (part != null) {
                    part.release();
                    part = null;
                }
            }
        });
    }

    private @Nullable ByteBuf next(Runnable onPause) {
        ByteBuf next = parts.poll(PATIENCE);
        while (next == null && !parts.isExhausted()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            onPause.run();
            starving = true;
            next = parts.poll(Activity.TICK);
        }
        starving = false;
        activity.wake();
        return next;
    }
}
