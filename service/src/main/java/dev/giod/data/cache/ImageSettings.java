package dev.giod.data.cache;

import dev.giod.start.StartRefused;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * What a node may download, and how much of its disk it may fill.
 *
 * @param allowedUrls globs of what this node may download
 * @param cacheSize the disk space of all kept files, and of all that is unpacked from them
 * @param minFreeSpace what the cache leaves free on its disk, where the embedded database may be too
 */
@ConfigurationProperties("giod.images")
public record ImageSettings(
        @DefaultValue List<String> allowedUrls,
        @DefaultValue("20GB") DataSize cacheSize,
        @DefaultValue("1GB") DataSize minFreeSpace) {
    /** Twice the reserve of the embedded database, which it writes only while that much is free. */
    private static final DataSize LEAST_FREE_SPACE = DataSize.ofMegabytes(64);

    public ImageSettings {
        allowedUrls = allowedUrls.stream()
                .map(String::strip)
                .filter(glob -> !glob.isEmpty())
                .toList();
        if (!allowedUrls.stream().allMatch(glob -> glob.matches("(?i)https?://[^@?#]+"))) {
            throw new StartRefused(
                    "Each of giod.images.allowed-urls must begin with http:// or https://, and have no user, password or query.");
        }
        if (cacheSize.isNegative()) {
            throw new StartRefused("The setting giod.images.cache-size must be 0 or more.");
        }
        if (minFreeSpace.compareTo(LEAST_FREE_SPACE) < 0) {
            throw new StartRefused("The setting giod.images.min-free-space must be at least 64MB.");
        }
    }
}
