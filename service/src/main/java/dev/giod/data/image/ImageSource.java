package dev.giod.data.image;

import dev.giod.data.activity.Resource;
import dev.giod.data.unpack.Unpacked;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The bytes that go to the device, as a step takes them. */
public interface ImageSource extends Resource {
    /** The next piece, which the caller closes, or null if none is ready. Throws once no more can come. */
    @Nullable
    Piece poll();

    boolean isExhausted();

    /** Lets the image move on while the caller has no room for a piece. */
    default void idle() {}

    /** Empty until the image's format has told it, which some never do. */
    default OptionalLong sizeBytes() {
        return OptionalLong.empty();
    }

    /** What unpacking found, once the source is exhausted. Empty for a source that is the image as it is. */
    default Optional<Unpacked> unpacked() {
        return Optional.empty();
    }
}
