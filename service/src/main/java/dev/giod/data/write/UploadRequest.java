package dev.giod.data.write;

import dev.giod.data.activity.Span;
import dev.giod.data.unpack.UnpackOptions;
import dev.giod.engine.region.Description;
import dev.giod.image.Format;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an upload is to do.
 *
 * @param bodyBytes the length that the sender states
 * @param detect whether the body's first bytes decide its one codec
 * @param bmapSha256 a file of the cache
 */
public record UploadRequest(
        WriteOptions write,
        OptionalLong bodyBytes,
        UnpackOptions unpack,
        boolean detect,
        @Nullable String bmapSha256) {
    /** The codecs that {@code decompress} and {@code Content-Encoding} name. */
    public static final Set<Format> NAMED_CODECS = Set.of(Format.GZIP, Format.ZSTD, Format.XZ, Format.BZIP2);

    public void requireFit(Description device, boolean raw) {
        if (!device.isSequential()) {
            Span.within(write.offset(), raw ? bodyBytes.orElse(0) : 0, device.sizeBytes());
        }
    }

    /** Whether the body may be something other than the image. */
    public boolean mayBePacked() {
        return detect || unpack.unpack() || unpack.codec() != null;
    }
}
