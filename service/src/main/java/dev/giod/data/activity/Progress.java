package dev.giod.data.activity;

import dev.giod.api.model.TransferProgress;
import dev.giod.engine.channel.Transfer;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** How far an {@link Activity} has come in its present phase. It is thread-safe. */
public final class Progress {
    private final OffsetDateTime startedAt = OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MILLIS);
    private Phase phase = new Phase("starting", 0, OptionalLong.empty(), () -> 0, System.nanoTime());
    private @Nullable Phase detour;

    private record Phase(String name, long offset, OptionalLong totalBytes, LongSupplier bytes, long sinceNanos) {}

    public synchronized void enter(String name, long offset, OptionalLong totalBytes, LongSupplier bytes) {
        phase = new Phase(name, offset, totalBytes, bytes, System.nanoTime());
        detour = null;
    }

    /** A phase that is one control block, which knows how far it is. */
    public void follow(String name, Span span, Transfer transfer) {
        enter(name, span.offset(), OptionalLong.of(span.length()), () -> (long) (transfer.progress() * span.length()));
    }

    /** Goes on with the same bytes under another name. */
    public synchronized void rename(String name) {
        phase = new Phase(name, phase.offset(), phase.totalBytes(), phase.bytes(), phase.sinceNanos());
    }

    public synchronized void expect(long totalBytes) {
        phase = new Phase(phase.name(), phase.offset(), OptionalLong.of(totalBytes), phase.bytes(), phase.sinceNanos());
    }

    /** Shows what the present phase has to wait for, such as a download. */
    public synchronized void detour(String name, OptionalLong totalBytes, LongSupplier bytes) {
        detour = new Phase(name, 0, totalBytes, bytes, System.nanoTime());
    }

    /** A detour that counts no bytes, or with the present phase's own name the end of one. */
    public synchronized void show(String name) {
        if (!name.equals(phase.name())) {
            detour(name, OptionalLong.empty(), () -> 0);
        } else if (detour != null) {
            boolean begun = phase.bytes().getAsLong() > 0;
            phase = new Phase(
                    name,
                    phase.offset(),
                    phase.totalBytes(),
                    phase.bytes(),
                    begun ? phase.sinceNanos() : System.nanoTime());
            detour = null;
        }
    }

    public synchronized TransferProgress report(String id, String op) {
        Phase now = detour != null ? detour : phase;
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
