package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Threads that each repeat a turn until they are told to stop. */
final class Crowd implements AutoCloseable {
    interface Turn {
        void take() throws Exception;
    }

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
    private volatile boolean running = true;

    void repeat(Duration pause, Turn turn) {
        threads.execute(() -> {
            try {
                while (running) {
                    turn.take();
                    Thread.sleep(pause.toMillis());
                }
            } catch (Exception | AssertionError failure) {
                failures.add(failure);
            }
        });
    }

    void checkNoneFailed() {
        if (!failures.isEmpty()) {
            throw new AssertionError("A client failed", failures.peek());
        }
    }

    /** Lets each finish its turn. */
    void finish() throws InterruptedException {
        running = false;
        threads.shutdown();
        assertThat(threads.awaitTermination(Cluster.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("whether every client finished its turn")
                .isTrue();
        checkNoneFailed();
    }

    @Override
    public void close() {
        running = false;
        threads.shutdownNow();
    }
}
