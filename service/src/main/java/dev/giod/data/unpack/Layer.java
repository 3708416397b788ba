package dev.giod.data.unpack;

import dev.giod.data.archive.Input;
import dev.giod.data.cache.CacheFile;
import dev.giod.failure.Failure;
import org.jspecify.annotations.Nullable;

/**
 * A file, or what another file holds.
 *
 * @param name its file's name, or empty
 * @param sizeBytes -1 if it is not known
 * @param file the same bytes, if they can be read at any place
 */
public record Layer(
        String name, Input input, long sizeBytes, @Nullable CacheFile file) {
    String title(boolean outermost) {
        return !name.isEmpty() ? Failure.excerpt(name) : outermost ? "The file" : "What the file holds";
    }
}
