package dev.giod.engine.region;

import dev.giod.engine.channel.Constraints;
import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.SequentialDevice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** READ and WRITE on a sequential device. While it waits for the device it holds no thread. */
final class StreamJob extends TransferJob {
    private final boolean writes;
    private final Constraints constraints;

    StreamJob(Opening opening, Binding binding, Request request) {
        super(opening, binding, request);
        this.writes = request.op == Op.WRITE;
        this.constraints = opening.description().constraints();
    }

    @Override
    JobQueue.Lane lane() {
        return writes ? opening.writeLane() : binding.readLane();
    }

    @Override
    boolean lendsViews() {
        return true;
    }

    /** Bytes that a running call takes from the device or gives to it must be counted, or they are lost or repeated. */
    @Override
    boolean outwaitsTimeout() {
        return true;
    }

    @Override
    boolean perform() throws IOException, Nak {
        while (count < request.size) {
            int moved;
            try {
                moved = step();
            } catch (Nak stopped) {
                if (writes || count == 0) {
                    throw stopped;
                }
                break;
            } catch (IOException failure) {
                // The bytes have left the device, so they reach the client before the failure can take the device down.
                if (!writes && count > 0) {
                    answer(Status.DATA_UNDERRUN, Failures.messageOf(failure));
                }
                throw failure;
            }
            if (moved == 0 && (writes || count == 0)) {
                return false;
            }
            if (moved <= 0) {
                break;
            }
            int total = count + moved;
            request.loan().filled(total);
            count = total;
            if (!writes && constraints.onePiece()) {
                break;
            }
        }
        if (count == request.size) {
            return answer(Status.OK, "");
        }
        return writes
                ? answer(Status.DATA_OVERRUN, "The device takes no more bytes.")
                : answer(
                        Status.DATA_UNDERRUN,
                        count == 0 ? "The device has no more bytes." : "No more bytes were there yet.");
    }

    private int step() throws IOException, Nak {
        SequentialDevice.Stream stream = binding.streamOf(opening);
        int granularity = constraints.granularityBytes();
        int limit = constraints.maxBytes() > 0
                ? constraints.maxBytes()
                : constraints.onePiece() ? request.size : Medium.UNIT_BYTES;
        int length = Math.min(request.size - count, Math.max(granularity, limit - limit % granularity));
        ByteBuffer[] views = request.loan().views(count, length);
        if (views.length == 1 || (granularity == 1 && !constraints.onePiece())) {
            return call(stream, views[0]);
        }
        try (var scratch = new JobMemory(length)) {
            ByteBuffer whole = scratch.view(0, length);
            if (writes) {
                Arrays.stream(views).forEach(whole::put);
                return call(stream, whole.clear());
            }
            int moved = call(stream, whole);
            whole.flip();
            for (ByteBuffer view : views) {
                int part = Math.min(view.remaining(), whole.remaining());
                view.put(whole.slice(whole.position(), part));
                whole.position(whole.position() + part);
            }
            return moved;
        }
    }

    private int call(SequentialDevice.Stream stream, ByteBuffer view) throws IOException, Nak {
        checkpoint();
        int moved = writes ? stream.write(view) : stream.read(view);
        if (moved < SequentialDevice.END || Math.max(moved, 0) != view.position()) {
            throw new IllegalStateException("It counted " + moved + " bytes but moved " + view.position() + ".");
        }
        return moved;
    }
}
