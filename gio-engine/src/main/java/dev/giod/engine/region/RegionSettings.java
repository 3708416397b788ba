package dev.giod.engine.region;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * The limits and delays of {@link Regions}. The engine's builder describes each.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know this standard tag
public record RegionSettings(
        Path dataDirectory,
        List<Path> secretDirectories,
        long deviceMemoryBytes,
        Duration hangThreshold,
        Duration probeInterval,
        Duration firstReopenDelay,
        Duration maxReopenDelay) {}
