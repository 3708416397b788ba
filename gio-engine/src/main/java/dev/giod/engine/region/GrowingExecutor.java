package dev.giod.engine.region;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Runs work that comes for thousands of devices at once and is usually quick: opening, probing and closing. One worker
 * goes through the queue, and more join only while it is slow, so a stuck device delays the others by milliseconds.
 * The queue holds a bounded number of tasks for each region.
 */
final class GrowingExecutor implements Executor {
    private static final Duration PATIENCE = Duration.ofMillis(20);
    /** Fewer tasks begun than this, in one period of patience, means that they block. */
    private static final int BRISK_PACE = 8;

    private final Threads threads;
    private final Queue<Runnable> queue = new ArrayDeque<>();
    private int workers;
    private int begunSinceCheck;
    private boolean checking;

    GrowingExecutor(Threads threads) {
        this.threads = threads;
    }

    @Override
    public synchronized void execute(Runnable task) {
        queue.add(task);
        if (workers == 0) {
            addWorker();
        }
        if (!checking) {
            checkLater();
        }
    }

    private synchronized void check() {
        checking = false;
        if (!queue.isEmpty()) {
            if (begunSinceCheck < BRISK_PACE) {
                addWorker();
            }
            checkLater();
        }
    }

    private void checkLater() {
        checking = true;
        begunSinceCheck = 0;
        threads.after(PATIENCE, this::check);
    }

    private void addWorker() {
        workers++;
        threads.run(() -> {
            for (Runnable task = next(); task != null; task = next()) {
                Threads.guarded(task);
            }
        });
    }

    private synchronized @Nullable Runnable next() {
        Runnable task = queue.poll();
        if (task == null) {
            workers--;
        } else {
            begunSinceCheck++;
        }
        return task;
    }
}
