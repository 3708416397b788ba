package dev.giod.agent.compare;

import java.util.List;

/**
 * Decides which bytes are worth reading before they are written. A card reads about five times as fast as it writes, so
 * comparing pays while more than a fifth matches. After a stretch in which less did, only samples are read, ever further
 * apart, until one matches again. Between two samples lies a quarter of the stretch so far, so little is written
 * needlessly past the end of a change.
 */
public final class Sampling {
    private static final long PATIENCE_BYTES = 4L << 20;
    private static final long MAX_GAP_BYTES = 32L << 20;
    private static final int GAP_PARTS = 4;
    private static final int READS_PER_WRITE = 5;

    private long poorBytes;
    private long unreadBytes;

    /** Whether to compare the next bytes. If so, tell {@link #found} how that went, now or a little later. */
    public boolean wants(long length) {
        if (unreadBytes > 0) {
            unreadBytes -= length;
            poorBytes += length;
            return false;
        }
        if (poorBytes >= PATIENCE_BYTES) {
            unreadBytes = Math.min(MAX_GAP_BYTES, poorBytes / GAP_PARTS);
        }
        return true;
    }

    public void found(long length, List<Difference> differences) {
        long matched =
                length - differences.stream().mapToLong(Difference::length).sum();
        if (matched * READS_PER_WRITE > length) {
            poorBytes = 0;
            unreadBytes = 0;
        } else {
            poorBytes += length;
        }
    }
}
