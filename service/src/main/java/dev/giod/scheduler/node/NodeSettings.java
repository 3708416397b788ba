package dev.giod.scheduler.node;

import dev.giod.naming.Names;
import dev.giod.start.StartRefused;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * This node's name and address.
 *
 * @param timeout how long the node may be silent before its devices are offline */
@ConfigurationProperties("giod.node")
public record NodeSettings(
        @Nullable String name,
        @Nullable String url,

        @DefaultValue("15s") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout) {
    private static final Duration MIN_TIMEOUT = Duration.ofSeconds(1);

    public NodeSettings {
        if (name != null && !name.isEmpty() && !Names.isName(name)) {
            throw new StartRefused("giod.node.name is not valid: use " + Names.NAME_RULE + ".");
        }
        if (url != null && !url.isEmpty() && !url.matches("https?://[^/?#@\\s]+/?")) {
            throw new StartRefused("giod.node.url must be a scheme, a host and a port, such as http://lab-1:8080.");
        }
        if (timeout.compareTo(MIN_TIMEOUT) < 0) {
            throw new StartRefused("giod.node.timeout must be at least 1s.");
        }
    }
}
