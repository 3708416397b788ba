package dev.giod.data.console;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.giod.engine.console.ConsoleLog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Begins each line of a console's output with the time at which the node got it. It takes the pieces in order. */
public final class Timestamps {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern(
                    "'['uuuu-MM-dd'T'HH:mm:ss.SSS'Z] '", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final String UNKNOWN = "[" + "-".repeat(24) + "] ";

    private final ConsoleLog log;
    private boolean inLine;

    public Timestamps(ConsoleLog log) {
        this.log = log;
    }

    public Mono<byte[]> addedTo(Console.Output piece) {
        return Mono.fromCallable(() -> stamp(piece)).subscribeOn(Schedulers.boundedElastic());
    }

    private byte @Nullable [] stamp(Console.Output piece) throws IOException {
        byte[] bytes = piece.bytes();
        NavigableMap<Long, Long> times;
        try {
            times = log.lineTimes(piece.offset(), bytes.length);
        } catch (ClosedByInterruptException cancelled) {
            return null;
        }
        var stamped = new ByteArrayOutputStream();
        for (int i = 0; i < bytes.length; i++) {
            if (!inLine) {
                Map.Entry<Long, Long> time = times.floorEntry(piece.offset() + i);
                String stamp = time == null || time.getValue() == 0
                        ? UNKNOWN
                        : STAMP.format(Instant.ofEpochMilli(time.getValue()));
                stamped.writeBytes(stamp.getBytes(US_ASCII));
            }
            stamped.write(bytes[i]);
            inLine = bytes[i] != '\n';
        }
        return stamped.toByteArray();
    }
}
