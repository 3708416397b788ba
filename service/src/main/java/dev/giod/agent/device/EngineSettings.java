package dev.giod.agent.device;

import dev.giod.start.StartRefused;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/** What this node may open, and how much memory it gives the engine. */
@ConfigurationProperties("giod")
record EngineSettings(
        @DefaultValue List<String> allowedPaths,
        @DefaultValue List<String> allowedHosts,
        @DefaultValue Map<String, String> programs,
        @DefaultValue Budget bufferPool,
        @DefaultValue Budget deviceMemory,
        @DefaultValue Diagnostics diagnostics,
        @Nullable String pluginDir,
        @Nullable String secretDir,
        @DefaultValue("/") String systemRoot,

        @DefaultValue("60s") @DurationUnit(ChronoUnit.SECONDS)
        Duration hangTimeout) {
    /** Half the pool is the most for one buffer, and a control block may have 16 MiB. */
    private static final DataSize MIN_BUFFER_POOL = DataSize.ofMegabytes(32);

    record Budget(@DefaultValue("256MB") DataSize size) {}

    record Diagnostics(@DefaultValue("smartctl") String smartctl) {}

    EngineSettings {
        if (bufferPool.size().compareTo(MIN_BUFFER_POOL) < 0) {
            throw new StartRefused("giod.buffer-pool.size must be at least 32MB.");
        }
    }
}
