package dev.giod.data.activity;

import dev.giod.api.model.TransferProgress;
import dev.giod.engine.channel.Transfer;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/** How far an {@link Activity} has come in its present phase. Any thread may ask. */
public final class Progress {
    private final OffsetDateTime startedAt = OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MILLIS);
    private volatile Phase phase = new Phase("starting", 0, OptionalLong.empty(), () -> 0, System.nanoTime());

    private record Phase(String name, long offset, OptionalLong totalBytes, LongSupplier bytes, long sinceNanos) {}

    public void enter(String name, long offset, OptionalLong totalBytes, LongSupplier bytes) {
        phase = new Phase(name, offset, totalBytes, bytes, System.nanoTime());
    }

    /** A phase that is one control block, which knows how far it is. */
    public void follow(String name, Span span, Transfer transfer) {
        enter(name, span.offset(), OptionalLong.of(span.length()), () -> (long) (transfer.progress() * span.length()));
    }

    /** Goes on with the same bytes under another name. */
    public void rename(String name) {
        Phase last = phase;
        phase = new Phase(name, last.offset(), last.totalBytes(), last.bytes(), last.sinceNanos());
    }

    TransferProgress report(String id, String op) {
        Phase now = phase;
        long bytes = now.bytes().getAsLong();
        return new TransferProgress()
                .id(id)
                .op(op)
                .phase(now.name())
                .offset(now.offset())
                .bytes(bytes)
                .totalBytes(now.totalBytes().isPresent() ? now.totalBytes().getAsLong() : null)
                .bytesPerSecond((long) (bytes * 1e9 / Math.max(1, System.nanoTime() - now.sinceNanos())))
                .startedAt(startedAt);
    }
}
