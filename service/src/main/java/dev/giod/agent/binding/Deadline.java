package dev.giod.agent.binding;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * How long a binding may still reach its device, on this node's monotonic clock, and when it last did. Only the
 * database's answers move the deadline, counted from before the question was sent, so it never lies past the stored one.
 */
final class Deadline {
    private static final long MAX_STORE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int STORES_PER_TTL = 4;

    private final long storeIntervalNanos;
    private final AtomicLong deadlineNanos;
    private volatile long trafficNanos;
    private volatile long storedNanos;

    Deadline(int ttlSeconds, long askedNanos) {
        storeIntervalNanos = Math.min(MAX_STORE_INTERVAL_NANOS, TimeUnit.SECONDS.toNanos(ttlSeconds) / STORES_PER_TTL);
        deadlineNanos = new AtomicLong(askedNanos);
        trafficNanos = askedNanos;
        storedNanos = askedNanos;
    }

    void extend(long askedNanos, long remainingMillis) {
        deadlineNanos.accumulateAndGet(
                askedNanos + TimeUnit.MILLISECONDS.toNanos(remainingMillis),
                (present, offered) -> offered - present > 0 ? offered : present);
    }

    /** Negative once it has passed. */
    long remainingNanos(long nowNanos) {
        return deadlineNanos.get() - nowNanos;
    }

    /** Counts as traffic, unless the deadline has passed. */
    boolean admit() {
        long now = System.nanoTime();
        if (remainingNanos(now) <= 0) {
            return false;
        }
        trafficNanos = now;
        return true;
    }

    boolean isTimeToStore(long nowNanos) {
        return nowNanos - storedNanos >= storeIntervalNanos || isNear(nowNanos);
    }

    boolean isNear(long nowNanos) {
        return remainingNanos(nowNanos) < 2 * storeIntervalNanos;
    }

    /** How long ago its last traffic was, or null if the database already knows of that. */
    @Nullable
    Long unstoredIdleMillis(long nowNanos) {
        long last = trafficNanos;
        return last - storedNanos > 0 ? TimeUnit.NANOSECONDS.toMillis(Math.max(0, nowNanos - last)) : null;
    }

    void noteStored(long askedNanos) {
        storedNanos = askedNanos;
    }
}
