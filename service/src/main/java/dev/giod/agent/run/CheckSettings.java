package dev.giod.agent.run;

import dev.giod.start.StartRefused;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The limits on health checks.
 *
 * @param concurrency how many scheduled checks a node runs at once. As many more may follow releases and faults, so
 *     that no waiter is held up by a scan of another device that takes hours.
 */
@ConfigurationProperties("giod.health-checks")
public record CheckSettings(@DefaultValue("2") int concurrency) {
    public CheckSettings {
        if (concurrency < 1) {
            throw new StartRefused("giod.health-checks.concurrency must be at least 1.");
        }
    }
}
