package dev.giod.faults;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * What the clients saw, and what the database recorded. Times are in nanoseconds on one clock. A device is a row of
 * slots, each of which holds the mark of the last write to reach it, or 0 at first.
 */
record History(
        Queue<Grant> grants,
        Queue<Write> writes,
        Queue<Read> reads,
        Queue<Switching> switchings,
        Queue<Sighting> sightings,
        Queue<Tenure> tenures,
        Queue<String> surprises) {
    History() {
        this(
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedQueue<>(),
                new ConcurrentLinkedQueue<>());
    }

    /** A client learned, at that time, that it holds the device. */
    record Grant(String binding, String device, long epoch, long seenAt) {}

    sealed interface Use {
        Grant grant();

        long sentAt();

        long answeredAt();
    }

    /** A write that was not acknowledged may have landed in whole, in part or not at all. */
    record Write(Grant grant, long mark, int firstSlot, int slots, boolean acknowledged, long sentAt, long answeredAt)
            implements Use {}

    /** A read of the whole device that succeeded. */
    record Read(Grant grant, List<Long> marks, long sentAt, long answeredAt) implements Use {}

    /** A switching of a board that succeeded. */
    record Switching(Grant grant, long sentAt, long answeredAt) implements Use {}

    /** A board's real power, before its holder had asked for any, and while it still held the board. */
    record Sighting(Grant grant, boolean on) {}

    /** A binding as the database has it at the end. */
    record Tenure(String binding, String device, long epoch, long grantedAt, long expiresAt, long endedAt) {}
}
