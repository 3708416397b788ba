package dev.giod.data.write;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Span;
import dev.giod.data.image.ImageSource;
import dev.giod.data.image.Piece;
import dev.giod.data.unpack.Unpacked;
import dev.giod.engine.channel.Status;
import dev.giod.engine.region.Description;
import dev.giod.failure.Failure;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An image as far as it fits its device, with what must be known of it at its end. */
final class Intake implements ImageSource {
    private final Activity activity;
    private final ImageSource image;
    private final WriteOptions options;
    private final OptionalLong statedBytes;
    private final @Nullable Hasher hasher;
    private final long roomBytes;
    private final ByteBuffer head;
    private long takenBytes;
    private long skippedBytes;
    private long definedBytes;
    private boolean sizeSeen;
    private boolean overflowed;

    /** @param statedBytes the length that the image must have */
    Intake(
            Activity activity,
            ImageSource image,
            WriteOptions options,
            OptionalLong statedBytes,
            @Nullable Hasher hasher) {
        Description device = activity.binding().description();
        this.activity = activity;
        this.image = image;
        this.options = options;
        this.statedBytes = statedBytes;
        this.hasher = hasher;
        this.roomBytes =
                statedBytes.orElse(device.isSequential() ? Long.MAX_VALUE : device.sizeBytes() - options.offset());
        this.head = ByteBuffer.allocate(options.inspect() ? PartitionTable.HEAD_BYTES : 0);
    }

    @Override
    public @Nullable Piece poll() {
        if (overflowed) {
            throw overflow();
        }
        Piece piece = hasher == null || hasher.hasRoom() ? image.poll() : null;
        if (!sizeSeen && image.sizeBytes().isPresent()) {
            learnSize(image.sizeBytes().getAsLong(), piece);
        }
        Piece fitting = piece == null ? null : cutToFit(piece);
        if (fitting != null) {
            note(fitting);
        }
        return fitting;
    }

    private void learnSize(long sizeBytes, @Nullable Piece piece) {
        sizeSeen = true;
        activity.progress().expect(sizeBytes);
        if (sizeBytes > roomBytes) {
            Optional.ofNullable(piece).ifPresent(Piece::close);
            String detail = "The image has " + sizeBytes + " bytes, and the device has room for " + roomBytes
                    + ". Use a larger device.";
            throw takenBytes == 0
                    ? Span.unsatisfiable(detail, roomBytes + options.offset())
                    : Failure.of(Status.DATA_OVERRUN, detail);
        }
    }

    private Piece cutToFit(Piece whole) {
        long leftBytes = roomBytes - takenBytes;
        if (whole.length() <= leftBytes) {
            return whole;
        }
        overflowed = true;
        if (leftBytes == 0) {
            whole.close();
            throw overflow();
        }
        if (whole instanceof Piece.Data data) {
            data.buffer().setSize((int) leftBytes);
            return data;
        }
        return whole instanceof Piece.Blank ? new Piece.Blank(leftBytes) : new Piece.Skip(leftBytes);
    }

    private void note(Piece piece) {
        if (piece instanceof Piece.Data data) {
            if (takenBytes < head.capacity()) {
                data.buffer().read(0, head.slice((int) takenBytes, (int)
                        Math.min(data.length(), head.capacity() - takenBytes)));
            }
            if (hasher != null) {
                hasher.add(data.buffer());
            }
        }
        takenBytes += piece.length();
        if (piece instanceof Piece.Skip) {
            skippedBytes += piece.length();
        } else {
            definedBytes = takenBytes;
        }
    }

    @Override
    public boolean isExhausted() {
        return !overflowed && image.isExhausted() && (hasher == null || hasher.isIdle());
    }

    @Override
    public void idle() {
        image.idle();
    }

    @Override
    public OptionalLong sizeBytes() {
        return statedBytes.isPresent() ? statedBytes : image.sizeBytes();
    }

    @Override
    public Optional<Unpacked> unpacked() {
        return image.unpacked();
    }

    void requireExpectedImage() {
        if (statedBytes.orElse(takenBytes) != takenBytes) {
            throw overflow();
        }
        options.sha256()
                .ifPresent(expected -> ImageWrite.requireDigest(
                        sha256(), expected, "Send the right image, and the digest of its decoded bytes."));
    }

    @Nullable
    String sha256() {
        return hasher != null
                ? hasher.sha256()
                : image.unpacked().map(Unpacked::sha256).orElse(null);
    }

    long takenBytes() {
        return takenBytes;
    }

    long skippedBytes() {
        return skippedBytes;
    }

    /** Up to the last byte that is not "any content". */
    long definedBytes() {
        return definedBytes;
    }

    ByteBuffer head() {
        return head;
    }

    private Failure overflow() {
        return statedBytes.isPresent()
                ? Failure.invalid("body-length-mismatch", "The body is not as long as Content-Range says.")
                : Failure.of(
                        Status.DATA_OVERRUN,
                        "The image is larger than the " + roomBytes
                                + " bytes up to the device's end. Use a larger device.");
    }

    @Override
    public void close() {}
}
