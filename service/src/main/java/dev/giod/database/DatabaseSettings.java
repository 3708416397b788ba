package dev.giod.database;

import dev.giod.start.StartRefused;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** @param timeout how long a request waits for a connection, and then for its statement */
@ConfigurationProperties("giod.database")
record DatabaseSettings(
        @DefaultValue("5s") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout,

        @DefaultValue("12") int maxConnections) {
    DatabaseSettings {
        if (timeout.toSeconds() < 1 || timeout.toHours() > 0) {
            throw new StartRefused("The setting giod.database.timeout must be at least 1s and less than 1h.");
        }
        if (maxConnections < 2) {
            throw new StartRefused("The setting giod.database.max-connections must be at least 2.");
        }
    }
}
