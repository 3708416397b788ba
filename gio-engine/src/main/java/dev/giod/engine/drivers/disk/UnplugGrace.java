package dev.giod.engine.drivers.disk;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * The wait between a failed call and blaming the disk. A pulled cable fails calls at once, while a USB hub or an SD host
 * reports the unplugging later: on a busy machine, seconds later.
 */
final class UnplugGrace {
    private static final Duration WAIT = Duration.ofSeconds(5);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);

    /** A bad disk fails thousands of calls, and must not cost a wait for each. */
    private static final Duration BETWEEN_WAITS = Duration.ofSeconds(50);

    private volatile long nextWaitNanos = System.nanoTime();

    /** Throws if the disk has gone. */
    interface Look {
        void take() throws IOException;
    }

    /** Looks until the disk has gone or the wait is over. It looks only once if the disk has just outlasted a wait. */
    void await(Look look) throws IOException {
        look.take();
        long started = System.nanoTime();
        if (started - nextWaitNanos < 0) {
            return;
        }
        long end = started + WAIT.toNanos();
        while (end - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            look.take();
        }
        nextWaitNanos = end + BETWEEN_WAITS.toNanos();
    }
}
