package dev.giod.data.write;

import dev.giod.agent.compare.Difference;
import dev.giod.agent.compare.Sampling;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Chunks;
import dev.giod.data.activity.Pending;
import dev.giod.data.image.ImageSource;
import dev.giod.data.image.Piece;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Transfer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** An image in which all that the medium has already is skipped. Its reads run ahead of the writes. */
final class Comparison implements ImageSource {
    private static final int MAX_AHEAD = 6;

    private final Activity activity;
    private final ImageSource image;
    private final Chunks chunks;
    private final boolean takesAnySize;
    private final Queue<Step> steps = new ArrayDeque<>();
    private final Queue<Piece> ready = new ArrayDeque<>();
    // On a blank card the zeros match where no data does.
    private final Sampling ofData = new Sampling();
    private final Sampling ofZeros = new Sampling();
    private long position;
    private long zerosLeft;
    private long matchedBytes;

    private record Read(Transfer transfer, Buffer found, Pending pending) {}

    private record Step(Piece piece, @Nullable Read read) {}

    Comparison(Activity activity, ImageSource image, long offset) {
        this.activity = activity;
        this.image = image;
        this.chunks = new Chunks(activity.binding());
        this.takesAnySize = !activity.binding().description().constraints().exactSize();
        this.position = offset;
    }

    long matchedBytes() {
        return matchedBytes;
    }

    @Override
    public @Nullable Piece poll() {
        readAhead();
        Step first = steps.peek();
        if (ready.isEmpty() && first != null) {
            Read read = first.read();
            if (read == null) {
                return steps.remove().piece();
            }
            if (read.pending().isDone()) {
                judge(steps.remove().piece(), read);
            }
        }
        return ready.poll();
    }

    @Override
    public boolean isExhausted() {
        return ready.isEmpty() && steps.isEmpty() && zerosLeft == 0 && image.isExhausted();
    }

    @Override
    public void idle() {
        image.idle();
    }

    /** A piece that waits for no read goes on at once, while its bytes are still in this core's cache. */
    private void readAhead() {
        while (steps.isEmpty() || (steps.size() < MAX_AHEAD && steps.element().read() != null)) {
            Piece piece = next();
            if (piece == null) {
                return;
            }
            try {
                steps.add(new Step(piece, read(piece)));
            } catch (RuntimeException e) {
                piece.close();
                throw e;
            }
            position += piece.length();
        }
    }

    /** Zeros are cut to the size of a read. */
    private @Nullable Piece next() {
        if (zerosLeft == 0) {
            Piece piece = image.poll();
            if (!(piece instanceof Piece.Blank)) {
                return piece;
            }
            zerosLeft = piece.length();
        }
        long length = Math.min(zerosLeft, chunks.sizeBytes());
        zerosLeft -= length;
        return new Piece.Blank(length);
    }

    /** It never waits for memory while it holds pieces. To write without comparing is always right. */
    private @Nullable Read read(Piece piece) {
        if (piece instanceof Piece.Skip || !takesAnySize || !samplingOf(piece).wants(piece.length())) {
            return null;
        }
        Buffer found = activity.binding().buffers().tryAllocate((int) piece.length(), Difference.BLOCK_BYTES);
        if (found == null) {
            return null;
        }
        try {
            Transfer transfer = Transfer.readMedium(position, found);
            return new Read(transfer, found, activity.send(transfer));
        } catch (RuntimeException e) {
            found.close();
            throw e;
        }
    }

    /** What cannot be read is written, which may mend it, and fails in its turn if the device is gone. */
    private void judge(Piece piece, Read read) {
        try (piece;
                Buffer found = read.found()) {
            int length = (int) piece.length();
            long offset = read.transfer().offset();
            List<Difference> runs = !read.transfer().isAcked()
                    ? List.of(new Difference(0, length))
                    : piece instanceof Piece.Data data
                            ? Difference.between(data.buffer().views(), found, offset)
                            : Difference.fromZeros(found, offset);
            samplingOf(piece).found(length, runs);
            int at = 0;
            for (Difference run : runs) {
                skip(run.start() - at);
                ready.add(
                        piece instanceof Piece.Data data
                                ? new Piece.Data(data.buffer().duplicate(run.start(), run.length()))
                                : new Piece.Blank(run.length()));
                at = run.end();
            }
            skip(length - at);
        }
    }

    private void skip(int length) {
        if (length > 0) {
            matchedBytes += length;
            ready.add(new Piece.Skip(length));
        }
    }

    private Sampling samplingOf(Piece piece) {
        return piece instanceof Piece.Data ? ofData : ofZeros;
    }

    @Override
    public void close() {
        for (Step step : steps) {
            step.piece().close();
            Optional.ofNullable(step.read()).ifPresent(read -> read.found().close());
        }
        steps.clear();
        ready.forEach(Piece::close);
        ready.clear();
    }
}
