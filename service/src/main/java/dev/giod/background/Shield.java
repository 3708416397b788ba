package dev.giod.background;

import java.util.function.Consumer;
import reactor.core.publisher.Mono;

/** Lets work that has begun run to its end, so that a hang-up cannot leave it half done. */
public final class Shield {
    private Shield() {}

    public static <T> Mono<T> around(Mono<T> work) {
        return Mono.<T>create(sink -> work.contextWrite(sink.contextView())
                        .toFuture()
                        .whenComplete((value, error) -> {
                            if (error == null) {
                                sink.success(value);
                            } else {
                                sink.error(error);
                            }
                        }))
                // An error that comes after the subscriber has left is nobody's to hear.
                .contextWrite(
                        context -> context.put("reactor.onErrorDropped.local", (Consumer<Throwable>) error -> {}));
    }
}
