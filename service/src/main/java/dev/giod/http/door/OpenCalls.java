package dev.giod.http.door;

import dev.giod.failure.Failure;
import dev.giod.http.Problem;
import dev.giod.http.exchange.Exchange;
import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;

/**
 * The calls in progress. It ends those whose token has lapsed, and the endless ones when the node stops. A sweep does
 * that, since a subscription for each call would cost the small reads more.
 */
@Component
final class OpenCalls implements SmartLifecycle {
    private static final Duration SWEEP_EVERY = Duration.ofMillis(200);

    private final Set<Exchange> calls = ConcurrentHashMap.newKeySet();
    private final Disposable.Swap sweeps = Disposables.swap();
    private volatile boolean running;

    void add(Exchange call) {
        calls.add(call);
    }

    /** A handler is done once it has upgraded to a WebSocket, but the call lasts as long as the connection. */
    void remove(Exchange call) {
        if (call.isWebSocket()) {
            call.markEndless();
            call.socket().closeFuture().addListener(closed -> forget(call));
        } else {
            forget(call);
        }
    }

    private void forget(Exchange call) {
        calls.remove(call);
        call.claim().release();
    }

    private void sweep() {
        for (Exchange call : calls) {
            if (call.hasLapsed()) {
                call.interrupt(
                        Problem.from(Failure.unauthenticated("The token was revoked or has expired. Get a new one.")));
            } else if (!running && call.isEndless()) {
                call.interrupt(Problem.from(
                        Failure.unavailable("node-stopping", "This node is stopping. Try again shortly.")));
            }
        }
    }

    @Override
    public void start() {
        running = true;
        sweeps.update(Flux.interval(SWEEP_EVERY).subscribe(tick -> sweep()));
    }

    /** Runs before the web server's graceful stop, during which the sweeps go on. */
    @Override
    public void stop() {
        running = false;
        sweep();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @PreDestroy
    void close() {
        sweeps.dispose();
    }
}
