package dev.giod.engine.region;

import dev.giod.engine.channel.Constraints;
import dev.giod.engine.driver.RandomAccessDevice;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Calls a random-access driver within its constraints. Callers cut their work with {@link #pieceAt}. A piece off the
 * granularity, or in views that the driver could not take, goes through scratch memory: read, modify, write.
 */
final class Medium {
    /** The step of work that the engine makes up itself, and the largest granularity. */
    static final int UNIT_BYTES = 1 << 20;

    /** Bounds the time between two looks at the fence. */
    private static final int MAX_PIECE_BYTES = 4 << 20;

    private static final int MAX_VIEWS = 256;

    final RandomAccessDevice device;
    private final int granularity;
    private final int pieceBytes;
    private final boolean onePiece;

    Medium(RandomAccessDevice device, Constraints constraints) {
        this.device = device;
        this.granularity = constraints.granularityBytes();
        this.onePiece = constraints.onePiece();
        int limit = constraints.maxBytes() == 0 ? Integer.MAX_VALUE : constraints.maxBytes();
        this.pieceBytes = (int) alignDown(onePiece ? limit : Math.min(limit, MAX_PIECE_BYTES));
    }

    long alignDown(long offset) {
        return granularity == 1 ? offset : offset - offset % granularity;
    }

    long alignUp(long offset) {
        return alignDown(offset + granularity - 1);
    }

    boolean isAligned(long offset, long length) {
        return alignDown(offset) == offset && alignDown(length) == length;
    }

    /** The length of the next piece: part of one granule, or whole granules. */
    int pieceAt(long offset, long left) {
        long head = alignUp(offset) - offset;
        if (head > 0) {
            return (int) Math.min(head, left);
        }
        return (int) (left < granularity ? left : Math.min(alignDown(left), pieceBytes));
    }

    void read(ClientJob job, long offset, int length, ByteBuffer[] into, boolean uncached) throws IOException, Nak {
        if (takesAsIs(offset, length, into)) {
            callRead(job, offset, into, uncached);
            return;
        }
        long start = alignDown(offset);
        try (var scratch = new JobMemory((int) (alignUp(offset + length) - start))) {
            callRead(job, start, scratch.views(), uncached);
            int at = (int) (offset - start);
            for (ByteBuffer view : into) {
                int part = view.remaining();
                view.put(scratch.view(at, part));
                at += part;
            }
        }
    }

    /** The views' positions advance only over bytes that the driver itself took from them. */
    void write(ClientJob job, long offset, int length, ByteBuffer[] from) throws IOException, Nak {
        if (takesAsIs(offset, length, from)) {
            callWrite(job, offset, from);
            return;
        }
        long start = alignDown(offset);
        try (var scratch = new JobMemory((int) (alignUp(offset + length) - start))) {
            if (!isAligned(offset, length)) {
                callRead(job, start, scratch.views(), false);
            }
            ByteBuffer target = scratch.view((int) (offset - start), length);
            for (ByteBuffer view : from) {
                target.put(view.duplicate());
            }
            callWrite(job, start, scratch.views());
        }
    }

    /** A driver that leaves bytes untouched would show a client old memory, or acknowledge what it never stored. */
    static void requireConsumed(ByteBuffer view, int length) {
        if (view.position() != length) {
            throw new IllegalStateException(
                    "It returned after moving " + view.position() + " of " + length + " bytes.");
        }
    }

    private void callRead(ClientJob job, long offset, ByteBuffer[] into, boolean uncached) throws IOException, Nak {
        if (into.length > 1 && !uncached) {
            job.checkpoint();
            device.read(offset, into.clone());
        } else {
            long at = offset;
            for (ByteBuffer view : into) {
                job.checkpoint();
                if (uncached) {
                    device.readMedium(at, view);
                } else {
                    device.read(at, view);
                }
                at += view.capacity();
            }
        }
        requireConsumed(into);
    }

    private void callWrite(ClientJob job, long offset, ByteBuffer[] from) throws IOException, Nak {
        job.checkpoint();
        if (from.length == 1) {
            device.write(offset, from[0]);
        } else {
            device.write(offset, from.clone());
        }
        requireConsumed(from);
    }

    private boolean takesAsIs(long offset, int length, ByteBuffer[] views) {
        if (!isAligned(offset, length) || views.length > (onePiece ? 1 : MAX_VIEWS)) {
            return false;
        }
        for (ByteBuffer view : views) {
            if (!isAligned(0, view.remaining())) {
                return false;
            }
        }
        return true;
    }

    private static void requireConsumed(ByteBuffer[] views) {
        for (ByteBuffer view : views) {
            requireConsumed(view, view.capacity());
        }
    }
}
