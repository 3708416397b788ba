package dev.giod.data.write;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Resource;
import dev.giod.data.image.Piece;
import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Takes an image's {@link Fingerprint} on another core, while the same bytes go to the device. */
final class Hasher implements Resource {
    private static final int MAX_QUEUED_PIECES = 4;

    private final Activity activity;
    private final Fingerprint fingerprint = new Fingerprint();
    private final Scheduler.Worker worker = Schedulers.parallel().createWorker();
    private final AtomicInteger queued = new AtomicInteger();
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

    /** The caller keeps its piece. */
    void add(Piece piece) {
        Piece own =
                piece instanceof Piece.Data data ? new Piece.Data(data.buffer().duplicate()) : piece;
        queued.incrementAndGet();
        activity.noteBusy();
        worker.schedule(() -> {
            try (own) {
                fingerprint.update(own);
            } finally {
                queued.decrementAndGet();
                activity.wake();
            }
        });
    }

    /** Only for when the hasher {@link #isIdle}. */
    Fingerprint fingerprint() {
        return fingerprint;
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
