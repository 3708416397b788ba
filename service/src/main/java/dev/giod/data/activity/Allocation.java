package dev.giod.data.activity;

import dev.giod.engine.buffer.Buffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A step's wait for a buffer. */
public final class Allocation implements Resource {
    private final Activity activity;
    private @Nullable CompletableFuture<Buffer> waiting;

    public Allocation(Activity activity) {
        this.activity = activity;
    }

    /** A buffer that the activity owns, once {@code ask} has been granted. */
    public static Mono<Buffer> of(Activity activity, Supplier<CompletableFuture<Buffer>> ask, Runnable whileWaiting) {
        return Mono.defer(() -> {
            var allocation = activity.keep(new Allocation(activity));
            var granted = new AtomicReference<Buffer>();
            return activity.until(() -> {
                        Buffer buffer = allocation.poll(ask);
                        if (buffer == null) {
                            whileWaiting.run();
                            return false;
                        }
                        activity.own(buffer::close);
                        granted.set(buffer);
                        return true;
                    })
                    .then(Mono.fromSupplier(granted::get));
        });
    }

    /** Asks, unless an earlier question is still open, and returns the buffer once it is granted. */
    @Nullable
    public Buffer poll(Supplier<CompletableFuture<Buffer>> ask) {
        CompletableFuture<Buffer> answer = waiting;
        if (answer == null) {
            answer = ask.get();
            waiting = answer;
            if (!answer.isDone()) {
                answer.whenComplete((buffer, failure) -> activity.wake());
            }
        }
        if (!answer.isDone()) {
            return null;
        }
        waiting = null;
        return answer.join();
    }

    public boolean isWaiting() {
        return waiting != null;
    }

    /** Gives up the place in the queue. The allocation can be used again. */
    @Override
    public void close() {
        if (waiting != null && !waiting.cancel(false)) {
            waiting.thenAccept(Buffer::close);
        }
        waiting = null;
    }
}
