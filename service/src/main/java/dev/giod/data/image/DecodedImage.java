package dev.giod.data.image;

import static java.util.Objects.requireNonNull;

import dev.giod.data.activity.Activity;
import dev.giod.data.unpack.Unpacked;
import dev.giod.failure.Failure;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An image that a thread of its own produces, from a body or from the cache. This is the event loop's side. */
public final class DecodedImage implements ImageSource {
    private static final int MAX_QUEUED_PIECES = 4;

    private final Activity activity;
    private final @Nullable BodyPipe body;
    private final Handoff<Piece> image = new Handoff<>(MAX_QUEUED_PIECES, Piece::close);
    private final PieceQueue queue;
    private final Future<?> decoder;
    private volatile @Nullable Failure failure;
    private volatile @Nullable Unpacked unpacked;

    /**
     * Starts the producer.
     *
     * @param body what the producer reads, if that is a body
     */
    public DecodedImage(
            Activity activity, @Nullable BodyPipe body, Decoders decoders, Function<PieceQueue, Unpacked> producer) {
        this.activity = activity;
        this.body = body;
        this.queue = new PieceQueue(activity, image);
        this.decoder = decoders.start(() -> decode(producer));
    }

    @Override
    public @Nullable Piece poll() {
        Piece piece = image.poll();
        if (piece != null) {
            return piece;
        }
        if (image.isExhausted() && failure != null) {
            throw requireNonNull(failure);
        }
        idle();
        if (body != null) {
            body.requireProgress();
        } else {
            activity.noteBusy();
        }
        return null;
    }

    @Override
    public void idle() {
        if (body != null) {
            body.pump();
        }
    }

    @Override
    public boolean isExhausted() {
        return image.isExhausted() && failure == null;
    }

    @Override
    public OptionalLong sizeBytes() {
        return queue.sizeBytes();
    }

    @Override
    public Optional<Unpacked> unpacked() {
        return Optional.ofNullable(unpacked);
    }

    private void decode(Function<PieceQueue, Unpacked> producer) {
        try (queue) {
            try {
                unpacked = producer.apply(queue);
            } catch (Failure e) {
                failure = e;
            }
            // A body's count of bytes must be exact for it to be resumed. Any other image may as well stop here.
            if (failure == null || body != null) {
                queue.handOver();
            }
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            failure = Decoders.failureOf(e);
        } finally {
            image.finish();
            activity.wake();
        }
    }

    @Override
    public void close() {
        image.close();
        decoder.cancel(true);
    }
}
