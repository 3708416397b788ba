package dev.giod.data.write;

import dev.giod.data.activity.Activity;
import dev.giod.data.image.ImageSource;
import dev.giod.data.image.Piece;
import dev.giod.failure.Failure;
import org.jspecify.annotations.Nullable;

/** The step that moves an image to the device, and to the hasher if there is one. */
final class Copy {
    private final Activity activity;
    private final ImageSource image;
    private final DeviceWriter writer;
    private final @Nullable Hasher hasher;
    private final Failure overflow;
    private long roomBytes;
    private @Nullable Failure failure;

    /** An image of more than {@code roomBytes} is written as far as it fits, and then fails with {@code overflow}. */
    Copy(
            Activity activity,
            ImageSource image,
            DeviceWriter writer,
            @Nullable Hasher hasher,
            long roomBytes,
            Failure overflow) {
        this.activity = activity;
        this.image = image;
        this.writer = writer;
        this.hasher = hasher;
        this.roomBytes = roomBytes;
        this.overflow = overflow;
    }

    boolean advance() {
        writer.collect();
        if (failure != null || image.isExhausted()) {
            return finish();
        }
        image.idle();
        if (!writer.hasRoom() || (hasher != null && !hasher.hasRoom())) {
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

    private @Nullable Piece next() {
        try {
            return image.poll();
        } catch (Failure broken) {
            failure = broken;
            return null;
        }
    }

    private void pass(Piece whole) {
        Piece piece = whole;
        if (whole.length() > roomBytes) {
            failure = overflow;
            if (roomBytes == 0) {
                whole.close();
                return;
            }
            if (whole instanceof Piece.Data data) {
                data.buffer().setSize((int) roomBytes);
            } else {
                piece = new Piece.Zeros(roomBytes);
            }
        }
        roomBytes -= piece.length();
        if (hasher != null) {
            hasher.add(piece);
        }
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
        return hasher == null || hasher.isIdle();
    }
}
