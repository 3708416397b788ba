package dev.giod.data.image;

import static java.util.Objects.requireNonNull;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Chunks;
import dev.giod.data.activity.Resource;
import dev.giod.data.unpack.ExtentSink;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.buffer.Loan;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** Gathers extents into pieces on a decoder's thread, and queues them for the event loop. */
public final class PieceQueue implements ExtentSink, Resource {
    /** Runs of zeros are handed over in parts, so that zeroing overlaps with decoding. */
    private static final long MAX_ZEROS_BYTES = 8L << 20;

    private final Activity activity;
    private final Handoff<Piece> pieces;
    private final Chunks chunks;
    private @Nullable Output output;
    private long zeros;
    private long skipped;
    private volatile long sizeBytes = -1;

    private record Output(Buffer buffer, Loan loan, ByteBuffer view) {}

    PieceQueue(Activity activity, Handoff<Piece> pieces) {
        this.activity = activity;
        this.pieces = pieces;
        this.chunks = new Chunks(activity.binding());
    }

    OptionalLong sizeBytes() {
        return sizeBytes < 0 ? OptionalLong.empty() : OptionalLong.of(sizeBytes);
    }

    @Override
    public void size(long totalBytes) {
        sizeBytes = totalBytes;
        activity.wake();
    }

    @Override
    public void data(ByteBuffer bytes) {
        passZeros();
        passSkipped();
        while (bytes.hasRemaining()) {
            ByteBuffer room = room();
            int count = Math.min(room.remaining(), bytes.remaining());
            room.put(bytes.slice(bytes.position(), count));
            bytes.position(bytes.position() + count);
            if (!room.hasRemaining()) {
                passData();
            }
        }
    }

    @Override
    public void zeros(long length) {
        passData();
        passSkipped();
        for (zeros += length; zeros >= MAX_ZEROS_BYTES; zeros -= MAX_ZEROS_BYTES) {
            pass(new Piece.Blank(MAX_ZEROS_BYTES));
        }
    }

    /** A sequential device cannot leave anything out. */
    @Override
    public void any(long length) {
        if (activity.binding().description().isSequential()) {
            zeros(length);
            return;
        }
        passData();
        passZeros();
        skipped += length;
    }

    /** Passes on all that it has, so that a source which pauses holds no buffer. */
    public void handOver() {
        passData();
        passZeros();
        passSkipped();
    }

    private ByteBuffer room() {
        if (output == null) {
            int size = chunks.sizeBytes();
            Buffer buffer = allocate(size);
            Loan loan = requireNonNull(buffer.lendToFill());
            output = new Output(buffer, loan, loan.views(0, size)[0]);
        }
        return output.view();
    }

    private void passData() {
        Output filled = output;
        if (filled != null) {
            output = null;
            filled.loan().filled(filled.view().position());
            filled.loan().end(filled.view().position());
            pass(new Piece.Data(filled.buffer()));
        }
    }

    private void passZeros() {
        if (zeros > 0) {
            pass(new Piece.Blank(zeros));
            zeros = 0;
        }
    }

    private void passSkipped() {
        if (skipped > 0) {
            pass(new Piece.Skip(skipped));
            skipped = 0;
        }
    }

    private void pass(Piece piece) {
        pieces.put(piece);
        activity.wake();
    }

    private Buffer allocate(int size) {
        CompletableFuture<Buffer> grant = activity.binding().buffers().allocate(size);
        try {
            return grant.get();
        } catch (InterruptedException | ExecutionException e) {
            grant.cancel(false);
            grant.thenAccept(Buffer::close);
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        if (output != null) {
            output.loan().close();
            output.buffer().close();
            output = null;
        }
    }
}
