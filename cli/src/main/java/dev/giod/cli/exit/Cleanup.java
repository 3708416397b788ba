package dev.giod.cli.exit;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Something to give back exactly once: when it is closed, or when a signal ends the process first. */
public final class Cleanup implements AutoCloseable {
    /** A silent service must not make Ctrl-C hang. What it misses, the binding's TTL makes good. */
    private static final Duration USUAL_LIMIT = Duration.ofSeconds(10);

    private static final Set<Cleanup> PENDING = ConcurrentHashMap.newKeySet();
    private static volatile boolean signalled;
    private static boolean hooked;

    private final Duration limit;
    private final Runnable action;

    private Cleanup(Duration limit, Runnable action) {
        this.limit = limit;
        this.action = action;
    }

    public static Cleanup of(Runnable action) {
        return of(USUAL_LIMIT, action);
    }

    /** After a signal, the process waits for the action for at most that limit. */
    public static synchronized Cleanup of(Duration limit, Runnable action) {
        if (!hooked) {
            Runtime.getRuntime().addShutdownHook(new Thread(Cleanup::runAll));
            hooked = true;
        }
        var cleanup = new Cleanup(limit, action);
        PENDING.add(cleanup);
        return cleanup;
    }

    /** True once the process is on its way out. Errors after that are only echoes of the clean-ups. */
    public static boolean isExiting() {
        return signalled;
    }

    /** Runs a step that the action must see whole or not at all, such as taking what the action gives back. */
    public synchronized <T> T guard(Supplier<T> step) {
        if (signalled) {
            throw Failure.interrupted();
        }
        return step.get();
    }

    /** There is nothing to give back any more. */
    public synchronized void dismiss() {
        PENDING.remove(this);
    }

    @Override
    public synchronized void close() {
        if (PENDING.contains(this)) {
            try {
                action.run();
            } finally {
                dismiss();
            }
        }
    }

    /** Side by side, so that one that waits for the network cannot keep the terminal from being restored. */
    private static void runAll() {
        signalled = true;
        long startNanos = System.nanoTime();
        var threads = new LinkedHashMap<Thread, Duration>();
        PENDING.forEach(cleanup -> threads.put(DaemonThreads.start("cleanup", cleanup::close), cleanup.limit));
        try {
            for (var entry : threads.entrySet()) {
                TimeUnit.NANOSECONDS.timedJoin(
                        entry.getKey(), startNanos + entry.getValue().toNanos() - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
