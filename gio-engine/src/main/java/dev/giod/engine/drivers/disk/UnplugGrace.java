package dev.giod.engine.drivers.disk;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * The wait between a failed call and blaming the disk. A pulled cable fails calls at once, while a USB hub or an SD host
 * reports the unplugging a moment later.
 */
final class UnplugGrace {
    private static final Duration WAIT = Duration.ofSeconds(1);

    /** A bad disk fails thousands of calls, and must not cost a wait for each. */
    private static final Duration BETWEEN_WAITS = Duration.ofSeconds(10);

    private volatile long nextWaitNanos = System.nanoTime();

    /** Waits, unless it has just done so, and returns whether it did. */
    boolean await() {
        long started = System.nanoTime();
        if (started - nextWaitNanos < 0) {
            return false;
        }
        long end = started + WAIT.toNanos();
        while (end - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
        nextWaitNanos = end + BETWEEN_WAITS.toNanos();
        return true;
    }
}
