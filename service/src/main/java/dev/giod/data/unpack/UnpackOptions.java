package dev.giod.data.unpack;

import dev.giod.image.Format;
import org.jspecify.annotations.Nullable;

/**
 * What to take a file for.
 *
 * @param unpack whether to look through all its layers. If not, it is the image, apart from {@code codec}.
 * @param codec the one layer that the sender names
 * @param entry the file to take from an archive
 * @param findBmap whether to use a bmap that lies beside the image in an archive
 * @param digest whether to hash the image
 */
public record UnpackOptions(
        boolean unpack, @Nullable Format codec, @Nullable String entry, boolean findBmap, boolean digest) {}
