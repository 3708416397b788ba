package dev.giod.data.console;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.failure.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * A call that reads at a binding's cursor. Two at once would each get some of the bytes, and the older one may be a
 * connection that has died without a word, so a new stream takes over from all before it. It is thread-safe.
 */
public final class CursorReader {
    /** The binding's readers, oldest first. Guarded by itself. */
    private record Present(List<CursorReader> readers) {}

    private final Present present;
    private final Consumer<Failure> stop;
    private final CompletableFuture<Void> left = new CompletableFuture<>();

    private CursorReader(Present present, Consumer<Failure> stop) {
        this.present = present;
        this.stop = stop;
    }

    /** Counts a call as a reader. {@code stop} must not block, and ends the call, which then must {@link #leave}. */
    public static CursorReader join(LiveBinding binding, Consumer<Failure> stop) {
        Present present = binding.keep(Present.class, () -> new Present(new ArrayList<>()));
        var reader = new CursorReader(present, stop);
        synchronized (present) {
            present.readers().add(reader);
        }
        return reader;
    }

    /** Stops the readers that joined earlier. The result completes when they have all left. */
    public CompletableFuture<Void> takeOver() {
        List<CursorReader> earlier;
        synchronized (present) {
            earlier = List.copyOf(
                    present.readers().subList(0, Math.max(0, present.readers().indexOf(this))));
        }
        Failure replaced =
                Failure.conflict("reader-replaced", "A newer WebSocket or download of this binding has taken over.");
        earlier.forEach(reader -> reader.stop.accept(replaced));
        return CompletableFuture.allOf(
                earlier.stream().map(reader -> reader.left).toArray(CompletableFuture<?>[]::new));
    }

    /** Says that this call has no READ in flight, and has given back what it did not deliver. */
    public void leave() {
        synchronized (present) {
            present.readers().remove(this);
        }
        left.complete(null);
    }
}
