package dev.giod.data.unpack;

import dev.giod.data.archive.Input;
import dev.giod.data.cache.CacheFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A block map, as bmaptool makes it: the ranges of an image that matter, in order. */
public final class Bmap {
    /** @param checksum null in the oldest files */
    record Range(long start, long end, @Nullable String checksum) {}

    final long imageBytes;
    final String algorithm;
    final List<Range> ranges;

    Bmap(long imageBytes, String algorithm, List<Range> ranges) {
        this.imageBytes = imageBytes;
        this.algorithm = algorithm;
        this.ranges = List.copyOf(ranges);
    }

    public static Bmap of(CacheFile file) {
        try (var text = new Input(file.stream())) {
            return BmapParser.parse(text);
        }
    }
}
