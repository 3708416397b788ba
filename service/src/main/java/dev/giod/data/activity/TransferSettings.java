package dev.giod.data.activity;

import dev.giod.start.StartRefused;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * The limits on transfers.
 *
 * @param idleTimeout how long a client may send nothing, or take nothing, in the middle of a transfer
 * @param decoderMemory the memory of all decoders together
 */
@ConfigurationProperties("giod.transfers")
public record TransferSettings(
        @DefaultValue("2m") @DurationUnit(ChronoUnit.SECONDS)
        Duration idleTimeout,

        @DefaultValue("512MB") DataSize decoderMemory) {

    private static final DataSize MIN_DECODER_MEMORY = DataSize.ofMegabytes(16);

    public TransferSettings {
        if (idleTimeout.toSeconds() < 1) {
            throw new StartRefused("The setting giod.transfers.idle-timeout must be at least 1s.");
        }
        if (decoderMemory.compareTo(MIN_DECODER_MEMORY) < 0) {
            throw new StartRefused("The setting giod.transfers.decoder-memory must be at least 16MB.");
        }
    }
}
