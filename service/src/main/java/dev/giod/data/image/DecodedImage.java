package dev.giod.data.image;

import static java.util.Objects.requireNonNull;

import dev.giod.data.activity.Activity;
import dev.giod.data.archive.BadArchive;
import dev.giod.data.archive.DecoderMemory;
import dev.giod.data.archive.Decoding;
import dev.giod.data.archive.Format;
import dev.giod.failure.Failure;
import io.netty.buffer.ByteBuf;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The image in a compressed body. This is the event loop's side; {@link QueuedDecoderIo} is the decoder's. */
public final class DecodedImage implements ImageSource {
    private static final int MAX_QUEUED_PARTS = 4;
    private static final int MAX_QUEUED_PIECES = 4;

    private final Activity activity;
    private final Inbound body;
    private final Handoff<ByteBuf> archive = new Handoff<>(MAX_QUEUED_PARTS, ByteBuf::release);
    private final Handoff<Piece> image = new Handoff<>(MAX_QUEUED_PIECES, Piece::close);
    private final QueuedDecoderIo ends;
    private final Future<?> decoder;
    private volatile @Nullable Failure failure;

    public DecodedImage(Activity activity, Inbound body, Format format, Decoders decoders) {
        this.activity = activity;
        this.body = body;
        this.ends = new QueuedDecoderIo(activity, archive, image);
        this.decoder = decoders.start(memory -> decode(format, memory));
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
        if (ends.isStarving() && archive.hasRoom()) {
            body.requireLiveClient();
        } else {
            activity.noteBusy();
        }
        return null;
    }

    @Override
    public void idle() {
        while (body.hasQueued() && archive.hasRoom()) {
            archive.put(body.take(Integer.MAX_VALUE));
        }
        if (body.isExhausted()) {
            archive.finish();
        }
    }

    @Override
    public boolean isExhausted() {
        return image.isExhausted() && failure == null;
    }

    private void decode(Format format, DecoderMemory memory) {
        try (ends) {
            try {
                Decoding.run(format, ends, memory);
            } catch (BadArchive e) {
                failure = Failure.of(Failure.Kind.UNPROCESSABLE, e.code(), String.valueOf(e.getMessage()));
            }
            ends.handOver();
        } catch (CancellationException | DecoderMemory.Busy | OutOfMemoryError e) {
            failure = Decoders.busy();
        } catch (RuntimeException | LinkageError e) {
            failure = Failure.from(e);
        } finally {
            image.finish();
            activity.wake();
        }
    }

    @Override
    public void close() {
        archive.close();
        image.close();
        decoder.cancel(true);
    }
}
