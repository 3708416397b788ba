package dev.giod.data.write;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Resource;
import dev.giod.engine.buffer.Buffer;
import dev.giod.image.Sha256;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Takes an image's SHA-256 on another core, while the same bytes go to the device. */
final class Hasher implements Resource {
    private static final int MAX_QUEUED_PIECES = 4;

    private final Activity activity;
    private final Sha256 digest = new Sha256();
    private final Scheduler.Worker worker = Schedulers.parallel().createWorker();
    private final AtomicInteger queued = new AtomicInteger();
    private @Nullable String sha256;
    private boolean closed;

    Hasher(Activity activity) {
        this.activity = activity;
    }

    boolean hasRoom() {
        return queued.get() < MAX_QUEUED_PIECES;
    }

    boolean isIdle() {
        return queued.get() == 0;
    }

    /** The caller keeps its buffer. */
    void add(Buffer data) {
        Buffer own = data.duplicate();
        queued.incrementAndGet();
        activity.noteBusy();
        worker.schedule(() -> {
            try (own) {
                Stream.of(own.views()).forEach(digest::add);
            } finally {
                queued.decrementAndGet();
                activity.wake();
            }
        });
    }

    /** It ends the image, and is only for when the hasher {@link #isIdle}. */
    String sha256() {
        if (sha256 == null) {
            sha256 = digest.finish();
        }
        return sha256;
    }

    /** Queued pieces are freed by being hashed, so the worker goes after them. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            worker.schedule(worker::dispose);
        }
    }
}
