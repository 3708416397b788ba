package dev.giod.data.write;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Span;
import dev.giod.data.image.Piece;
import dev.giod.data.read.DeviceReader;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.failure.Failure;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import reactor.core.publisher.Mono;

/** Reads an image back from the medium, past every cache, and compares it with what was sent. */
final class Verification {
    static final String FAILED = "verify-failed";

    private static final int MAX_NAMED_RUNS = 5;

    private final Activity activity;
    private final Span span;
    private final Fingerprint sent;
    private final DeviceReader reader;
    private final Hasher hasher;

    Verification(Activity activity, Span span, Fingerprint sent) {
        this.activity = activity;
        this.span = span;
        this.sent = sent;
        this.reader = activity.keep(new DeviceReader(activity, span, Transfer::readMedium));
        this.hasher = activity.keep(new Hasher(activity));
    }

    Mono<Void> run() {
        activity.progress().enter("verifying", span.offset(), OptionalLong.of(span.length()), reader::takenBytes);
        return activity.until(this::readBack).then(Mono.fromRunnable(this::compare));
    }

    private boolean readBack() {
        Buffer chunk = hasher.hasRoom() ? reader.poll() : null;
        if (chunk != null) {
            try (chunk) {
                hasher.add(new Piece.Data(chunk));
            }
            activity.wake();
        }
        return reader.isExhausted() && hasher.isIdle();
    }

    private void compare() {
        List<Span> runs = sent.differences(hasher.fingerprint());
        if (runs.isEmpty()) {
            return;
        }
        String named = runs.stream()
                .limit(MAX_NAMED_RUNS)
                .map(run -> (span.offset() + run.offset()) + "-" + (span.offset() + run.end() - 1))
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
