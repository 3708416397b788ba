package dev.giod.data.console;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import reactor.core.publisher.Mono;

/** Lets one reader that has caught up wait for news. A signal that comes while it is busy is kept for it. */
public final class Wakeups {
    /** A UART delivers a few bytes at a time. This pause turns a thousand reads a second into a hundred. */
    private static final Duration MIN_PAUSE = Duration.ofMillis(10);

    private volatile CompletableFuture<Boolean> news = new CompletableFuture<>();

    public void signal() {
        news.complete(true);
    }

    /** Forgets earlier signals. Call it before looking at what they are about. */
    public void clear() {
        news = new CompletableFuture<>();
    }

    /** Gives true after a signal, or false when the time is up. */
    public Mono<Boolean> await(Duration atMost) {
        return Mono.fromFuture(news, true)
                .timeout(atMost, Mono.just(false))
                .zipWith(Mono.delay(MIN_PAUSE), (signalled, tick) -> signalled);
    }
}
