package dev.giod.data.write;

import static java.util.Objects.requireNonNull;

import dev.giod.data.activity.Activity;
import dev.giod.data.image.ImageSource;
import dev.giod.data.image.Piece;
import dev.giod.failure.Failure;
import org.jspecify.annotations.Nullable;

/** The step that moves an image to the device, and notes what must be verified. */
final class Copy {
    private final Activity activity;
    private final ImageSource image;
    private final DeviceWriter writer;
    private @Nullable Fingerprint fingerprint;
    private long position;
    private @Nullable Failure failure;
    private boolean done;

    Copy(Activity activity, ImageSource image, DeviceWriter writer, WriteOptions options) {
        this.activity = activity;
        this.image = image;
        this.writer = writer;
        this.position = options.offset();
        this.fingerprint = options.verify() ? new Fingerprint(position) : null;
    }

    /** True once all is written, or as much as one fingerprint can cover. */
    boolean advance() {
        writer.collect();
        if (failure != null || image.isExhausted()) {
            return finish();
        }
        if (fingerprint != null && fingerprint.isFull()) {
            return writer.finish();
        }
        image.idle();
        if (!writer.hasRoom()) {
            return false;
        }
        Piece piece = next();
        if (piece != null) {
            pass(piece);
        } else if (failure == null) {
            writer.idle();
            return false;
        }
        activity.wake();
        return false;
    }

    boolean isDone() {
        return done;
    }

    /** Of what was written since the last call. */
    Fingerprint takeFingerprint() {
        Fingerprint taken = requireNonNull(fingerprint);
        fingerprint = new Fingerprint(position);
        return taken;
    }

    private @Nullable Piece next() {
        try {
            return image.poll();
        } catch (Failure broken) {
            failure = broken;
            return null;
        }
    }

    private void pass(Piece piece) {
        if (fingerprint != null) {
            fingerprint.add(position, piece);
        }
        position += piece.length();
        writer.add(piece);
    }

    /** What came before a fault of the image is still written, so that the count in the error is exact. */
    private boolean finish() {
        if (!writer.finish()) {
            return false;
        }
        if (failure != null) {
            throw failure;
        }
        done = true;
        return true;
    }
}
