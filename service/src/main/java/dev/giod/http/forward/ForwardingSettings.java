package dev.giod.http.forward;

import dev.giod.start.StartRefused;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** @param timeout how long another node may stay silent before the calls that were passed to it fail */
@ConfigurationProperties("giod.forwarding")
record ForwardingSettings(
        @DefaultValue("10s") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout) {
    ForwardingSettings {
        if (timeout.toSeconds() < 1) {
            throw new StartRefused("The setting giod.forwarding.timeout must be at least 1s.");
        }
    }
}
