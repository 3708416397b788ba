package dev.giod.scheduler.retention;

import dev.giod.start.StartRefused;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** How long each is kept after its end, or 0 for ever. A bare number is days: as milliseconds it would wipe it all. */
@ConfigurationProperties("giod.retention")
record RetentionSettings(
        @DefaultValue("90d") @DurationUnit(ChronoUnit.DAYS) Duration runs,
        @DefaultValue("90d") @DurationUnit(ChronoUnit.DAYS) Duration bindings,
        @DefaultValue("90d") @DurationUnit(ChronoUnit.DAYS) Duration events) {
    /** Whoever waits for a result must have time to read it. */
    private static final Duration SHORTEST = Duration.ofMinutes(1);

    private static final Duration LONGEST = Duration.ofDays(36_500);

    RetentionSettings {
        Map.of("runs", runs, "bindings", bindings, "events", events).forEach((name, age) -> {
            if (!age.isZero() && (age.compareTo(SHORTEST) < 0 || age.compareTo(LONGEST) > 0)) {
                throw new StartRefused("giod.retention." + name + " must be from 1m to 36500d, or 0 to keep them all.");
            }
        });
    }
}
