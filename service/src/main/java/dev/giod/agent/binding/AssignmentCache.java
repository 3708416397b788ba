package dev.giod.agent.binding;

import dev.giod.scheduler.binding.Assignment;
import org.jspecify.annotations.Nullable;

/**
 * Holds the assignment that a bind or a release was answered with, so that the keeper's next pass need not read it.
 *
 * <p>An answer can be overtaken on its way: the keeper may have read a newer assignment meanwhile, or have been told that
 * there is one. Acting on the older one could bring an ended binding back. So a snapshot is kept only if its call was
 * sent after the last such moment.
 */
final class AssignmentCache {
    private Assignment.@Nullable Snapshot kept;
    private boolean everInvalidated;
    private long invalidatedNanos;

    /** Keeps the snapshot unless it may be out of date. Of two, nobody knows the newer, so neither is kept. */
    synchronized void offer(Assignment.Snapshot snapshot) {
        boolean fresh = kept == null && (!everInvalidated || snapshot.askedNanos() - invalidatedNanos > 0);
        invalidate();
        kept = fresh ? snapshot : null;
    }

    /** Drops what is kept, and makes {@link #offer} refuse the answer of any call that has been sent by now. */
    synchronized void invalidate() {
        kept = null;
        everInvalidated = true;
        invalidatedNanos = System.nanoTime();
    }

    synchronized Assignment.@Nullable Snapshot take() {
        Assignment.Snapshot snapshot = kept;
        kept = null;
        return snapshot;
    }
}
