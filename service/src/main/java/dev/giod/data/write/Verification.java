package dev.giod.data.write;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Span;
import dev.giod.data.image.Piece;
import dev.giod.data.read.DeviceReader;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import reactor.core.publisher.Mono;

/** Reads back from the medium, past every cache, what was written, and compares it with what was sent. */
final class Verification {
    static final String FAILED = "verify-failed";

    private static final int MAX_NAMED_RUNS = 5;

    private final Activity activity;
    private final Fingerprint sent;
    private final Fingerprint found;
    private final DeviceReader reader;

    Verification(Activity activity, Fingerprint sent) {
        this.activity = activity;
        this.sent = sent;
        this.found = sent.blank();
        this.reader = activity.keep(DeviceReader.ofMedium(activity, sent.spans()));
    }

    Mono<Void> run() {
        if (sent.spans().isEmpty()) {
            return Mono.empty();
        }
        activity.progress()
                .enter(
                        "verifying",
                        sent.spans().get(0).offset(),
                        OptionalLong.of(reader.totalBytes()),
                        reader::takenBytes);
        return activity.until(this::readBack).then(Mono.fromRunnable(this::compare));
    }

    private boolean readBack() {
        long offset = reader.nextOffset();
        try (Buffer chunk = reader.poll()) {
            if (chunk != null) {
                found.add(offset, new Piece.Data(chunk));
                activity.wake();
            }
        }
        return reader.isExhausted();
    }

    private void compare() {
        List<Span> runs = sent.differences(found);
        if (runs.isEmpty()) {
            return;
        }
        String named = runs.stream()
                .limit(MAX_NAMED_RUNS)
                .map(run -> run.offset() + "-" + (run.end() - 1))
                .collect(Collectors.joining(", "));
        String more = runs.size() > MAX_NAMED_RUNS ? " and " + (runs.size() - MAX_NAMED_RUNS) + " more ranges" : "";
        throw Failure.of(
                        Failure.Kind.DEVICE_FAILED,
                        FAILED,
                        "The device did not keep what was written: it differs within bytes " + named + more
                                + ". Test it, or use another.")
                .withUdiStatus(Status.DATA_ERROR);
    }
}
