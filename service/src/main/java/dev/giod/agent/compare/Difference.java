package dev.giod.agent.compare;

import dev.giod.engine.buffer.Buffer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A run in which a device differs from what it should hold, counted from the start of what was compared. */
public record Difference(int start, int end) {
    /** A smaller write makes the kernel read the rest of its page first. Direct reads want this alignment too. */
    public static final int BLOCK_BYTES = 4096;
    /** A card writes so few bytes sooner than it begins another write. */
    private static final int MAX_BRIDGED_BYTES = 2 * BLOCK_BYTES;

    public int length() {
        return end - start;
    }

    /** The runs in which bytes that were read at {@code offset} are not zeros. */
    public static List<Difference> fromZeros(Buffer found, long offset) {
        return between(Zeros.views(found.size()), found, offset);
    }

    /** The runs that differ, widened to the device's blocks. The views are as long as what was found, and are used up. */
    public static List<Difference> between(ByteBuffer[] wanted, Buffer found, long offset) {
        var runs = new ArrayList<Difference>();
        ByteBuffer[] actual = found.views();
        int at = 0;
        for (int w = 0, a = 0; w < wanted.length && a < actual.length; ) {
            int length = Math.min(wanted[w].remaining(), actual[a].remaining());
            int same = take(wanted[w], length).mismatch(take(actual[a], length));
            int passed = length;
            if (same >= 0) {
                int blockStart = at + same - (int) ((offset + at + same) % BLOCK_BYTES);
                add(runs, Math.max(0, blockStart), Math.min(found.size(), blockStart + BLOCK_BYTES));
                passed = Math.min(length, blockStart + BLOCK_BYTES - at);
            }
            at += passed;
            w += wanted[w].position(wanted[w].position() + passed).hasRemaining() ? 0 : 1;
            a += actual[a].position(actual[a].position() + passed).hasRemaining() ? 0 : 1;
        }
        return runs;
    }

    private static ByteBuffer take(ByteBuffer view, int length) {
        return view.slice(view.position(), length);
    }

    private static void add(List<Difference> runs, int start, int end) {
        boolean goesOn = !runs.isEmpty() && start - runs.get(runs.size() - 1).end() <= MAX_BRIDGED_BYTES;
        runs.add(new Difference(goesOn ? runs.remove(runs.size() - 1).start() : start, end));
    }
}
