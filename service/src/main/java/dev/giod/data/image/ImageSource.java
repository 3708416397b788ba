package dev.giod.data.image;

import dev.giod.data.activity.Resource;
import org.jspecify.annotations.Nullable;

/** The bytes that an upload puts on the device, as a step takes them. */
public interface ImageSource extends Resource {
    /** The next piece, which the caller closes, or null if none is ready. Throws once no more can come. */
    @Nullable
    Piece poll();

    boolean isExhausted();

    /** Lets the image move on while the caller has no room for a piece. */
    default void idle() {}
}
