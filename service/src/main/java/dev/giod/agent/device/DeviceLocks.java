package dev.giod.agent.device;

import dev.giod.background.Shield;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;

/** Lets one piece of work at a time open or close the device of each name. */
final class DeviceLocks {
    private final Map<String, CompletableFuture<Void>> last = new ConcurrentHashMap<>();

    /** Runs the work after all earlier work on the name. Once it is asked for, it runs even if nobody waits for it. */
    <T> Mono<T> withLock(String name, Supplier<Mono<T>> work) {
        return Shield.around(Mono.defer(() -> {
            var done = new CompletableFuture<Void>();
            CompletableFuture<Void> before = last.put(name, done);
            return (before == null ? Mono.<Void>empty() : Mono.fromFuture(before))
                    .then(Mono.defer(work))
                    .doFinally(signal -> {
                        last.remove(name, done);
                        done.complete(null);
                    });
        }));
    }
}
