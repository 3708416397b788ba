package dev.giod.http.exchange;

import dev.giod.start.StartRefused;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** How many calls one token may have in progress on a node. */
@ConfigurationProperties("giod.limits")
record LimitSettings(
        @DefaultValue("1000") int requestsPerToken,
        @DefaultValue("2000") int streamsPerToken) {
    LimitSettings {
        if (requestsPerToken < 1 || streamsPerToken < 1) {
            throw new StartRefused("giod.limits.requests-per-token and streams-per-token must be at least 1.");
        }
    }
}
