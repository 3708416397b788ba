package dev.giod.engine.region;

import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;

/** ZERO and DISCARD: the device's own way where it has one, and written zeros elsewhere. */
final class ZeroJob extends TransferJob {
    private static final ByteBuffer ZEROS = ByteBuffer.allocateDirect(Medium.UNIT_BYTES + 2 * JobMemory.ALIGNMENT_BYTES)
            .alignedSlice(JobMemory.ALIGNMENT_BYTES)
            .asReadOnlyBuffer();

    // One device zeroes a gigabyte in a millisecond and another in minutes, so the stride follows the device's pace.
    private static final Duration QUICK_CALL = Duration.ofMillis(50);
    private static final Duration SLOW_CALL = Duration.ofMillis(400);
    private static final int FIRST_STRIDE_UNITS = 4;
    private static final int MAX_STRIDE_UNITS = 1024;

    private final Medium medium;
    private final Range range;
    private final long unit;
    private int strideUnits = FIRST_STRIDE_UNITS;

    ZeroJob(Opening opening, Binding binding, Request request, Medium medium, Range range) {
        super(opening, binding, request);
        this.medium = medium;
        this.range = range;
        this.unit = medium.alignDown(Medium.UNIT_BYTES);
    }

    @Override
    Access access() {
        return Access.WRITE;
    }

    @Override
    long start() {
        return medium.alignDown(range.start());
    }

    @Override
    long end() {
        return medium.alignUp(range.end());
    }

    @Override
    boolean perform() throws IOException, Nak {
        long at = range.start();
        while (at < range.end()) {
            long left = range.end() - at;
            long toBoundary = Math.min(left, unit - at % unit);
            // Ragged ends go apart from the middle, which a driver that wants alignment can then take.
            long piece = toBoundary < unit ? medium.alignDown(toBoundary) : Math.min(left / unit, strideUnits) * unit;
            if (piece == 0 || !medium.isAligned(at, piece) || !clear(at, piece)) {
                int length = medium.pieceAt(at, toBoundary);
                medium.write(this, at, length, new ByteBuffer[] {ZEROS.slice(0, length)});
                piece = length;
            }
            at += piece;
            binding.durability().written();
            request.progress(range.fractionAt(at));
        }
        return answer(Status.OK, "");
    }

    private boolean clear(long offset, long length) throws IOException, Nak {
        long began = System.nanoTime();
        checkpoint();
        if (request.op != Op.DISCARD || !medium.device.discard(offset, length)) {
            checkpoint();
            if (!medium.device.zero(offset, length)) {
                strideUnits = FIRST_STRIDE_UNITS;
                return false;
            }
        }
        long tookNanos = System.nanoTime() - began;
        if (tookNanos < QUICK_CALL.toNanos()) {
            strideUnits = Math.min(2 * strideUnits, MAX_STRIDE_UNITS);
        } else if (tookNanos > SLOW_CALL.toNanos()) {
            strideUnits = Math.max(strideUnits / 2, 1);
        }
        return true;
    }
}
