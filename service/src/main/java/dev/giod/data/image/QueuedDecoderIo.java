package dev.giod.data.image;

import static java.util.Objects.requireNonNull;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Chunks;
import dev.giod.data.activity.Resource;
import dev.giod.data.archive.DecoderIo;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.buffer.Loan;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * A decoder's input and output, used on its thread. It decodes into pooled buffers in place, and looks for zeros while
 * they are still in the cache: a buffer of zeros becomes a count, and is filled again.
 */
final class QueuedDecoderIo implements DecoderIo, Resource {
    /** After this long without input, what was decoded is handed over, so a stalled client holds no buffer. */
    private static final Duration PATIENCE = Duration.ofMillis(50);

    /** Runs of zeros are handed over in parts, so that hashing and zeroing overlap with decoding. */
    private static final long MAX_ZEROS_BYTES = 8L << 20;

    private final Activity activity;
    private final Handoff<ByteBuf> archive;
    private final Handoff<Piece> image;
    private final BufferAccount account;
    private final Chunks chunks;
    private @Nullable ByteBuf input;
    private @Nullable Output output;
    private long zeros;
    private volatile boolean starving;

    private record Output(Buffer buffer, Loan loan, ByteBuffer view) {}

    QueuedDecoderIo(Activity activity, Handoff<ByteBuf> archive, Handoff<Piece> image) {
        this.activity = activity;
        this.archive = archive;
        this.image = image;
        this.account = activity.binding().buffers();
        this.chunks = new Chunks(activity.binding());
    }

    /** Whether the decoder has waited for input for a while. */
    boolean isStarving() {
        return starving;
    }

    @Override
    public @Nullable ByteBuffer next() {
        releaseInput();
        ByteBuf next = archive.poll(PATIENCE);
        while (next == null && !archive.isExhausted()) {
            handOver();
            starving = true;
            next = archive.poll(Activity.TICK);
        }
        starving = false;
        input = next;
        activity.wake();
        return next == null ? null : next.nioBuffer();
    }

    @Override
    public ByteBuffer room() {
        if (output != null && !output.view().hasRemaining()) {
            settle(output);
        }
        if (output == null) {
            int size = chunks.sizeBytes();
            Buffer buffer = allocate(size);
            Loan loan = requireNonNull(buffer.lendToFill());
            output = new Output(buffer, loan, loan.views(0, size)[0]);
        }
        return output.view();
    }

    @Override
    public void waiting(boolean waits) {
        activity.progress().rename(waits ? "waiting" : "writing");
    }

    /** Passes on everything that has been decoded. */
    void handOver() {
        if (output != null) {
            settle(output);
        }
        releaseOutput();
        passZeros();
    }

    private void settle(Output filled) {
        int count = filled.view().position();
        if (Piece.Zeros.fill(filled.view().flip())) {
            filled.view().clear();
            zeros += count;
            if (zeros >= MAX_ZEROS_BYTES) {
                passZeros();
            }
        } else {
            passZeros();
            output = null;
            filled.loan().filled(count);
            filled.loan().end(count);
            pass(new Piece.Data(filled.buffer()));
        }
    }

    private void passZeros() {
        if (zeros > 0) {
            pass(new Piece.Zeros(zeros));
            zeros = 0;
        }
    }

    private void pass(Piece piece) {
        image.put(piece);
        activity.wake();
    }

    private Buffer allocate(int size) {
        CompletableFuture<Buffer> grant = account.allocate(size);
        try {
            return grant.get();
        } catch (InterruptedException | ExecutionException e) {
            grant.cancel(false);
            grant.thenAccept(Buffer::close);
            throw new CancellationException();
        }
    }

    private void releaseInput() {
        if (input != null) {
            input.release();
            input = null;
        }
    }

    private void releaseOutput() {
        if (output != null) {
            output.loan().close();
            output.buffer().close();
            output = null;
        }
    }

    @Override
    public void close() {
        releaseInput();
        releaseOutput();
    }
}
