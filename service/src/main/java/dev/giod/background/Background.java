package dev.giod.background;

import dev.giod.failure.Failure;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.util.retry.Retry;

/** Runs a node's background work, and ends it once the web server has stopped. */
@Component
public final class Background implements SmartLifecycle {
    /** Below the web server's phases, so that requests still find their bindings kept during a graceful stop. */
    public static final int PHASE = 1000;

    private static final Logger log = LoggerFactory.getLogger(Background.class);

    private final Disposable.Composite tasks = Disposables.composite();
    private final Sinks.Empty<Void> started = Sinks.empty();
    private final Sinks.Empty<Void> stopping = Sinks.empty();
    private volatile boolean running;
    private volatile boolean stopRequested;

    /** Repeats a round for as long as the node runs, with a pause after each. A failed round does not end it. */
    public void every(Duration pause, String what, Supplier<? extends Mono<?>> round) {
        tasks.add(started.asMono()
                .thenMany(Mono.defer(() -> round.get().then())
                        .doOnError(error -> complain(what, error))
                        .onErrorComplete()
                        .then(Mono.delay(pause))
                        .repeat())
                .subscribe());
    }

    /** Handles each signal for as long as the node runs. */
    public <T> void onEach(Flux<T> signals, Consumer<T> handler) {
        tasks.add(signals.subscribe(signal -> {
            try {
                handler.accept(signal);
            } catch (RuntimeException e) {
                complain("Handling a hint", e);
            }
        }));
    }

    /** Starts work whose failure only the log needs to know of. */
    public void begin(String what, Mono<?> work) {
        work.subscribe(null, error -> complain(what, error));
    }

    public Reconciler reconciler(String what, Supplier<Mono<Void>> pass) {
        return new Reconciler(this, what, pass);
    }

    /** Repeats a call for as long as the database is away and the node runs. */
    public Retry untilStored() {
        return Retry.fixedDelay(Long.MAX_VALUE, Reconciler.RETRY_DELAY)
                .filter(error -> running && Failure.isTransient(error));
    }

    /** Completes when a stop is asked for, which is the sign for long polls to answer. */
    public Mono<Void> stopping() {
        return stopping.asMono();
    }

    public boolean isStopping() {
        return stopRequested;
    }

    @EventListener(ContextClosedEvent.class)
    void onStopRequested() {
        stopRequested = true;
        stopping.tryEmitEmpty();
    }

    /** An outage of the database is logged once, by the heartbeat. {@link Failure#from} logs what is unexpected. */
    void complain(String what, Throwable error) {
        if (running && !Failure.isTransient(error)) {
            log.warn("{} failed: {}", what, error.toString());
        }
    }

    @Override
    public void start() {
        running = true;
        started.tryEmitEmpty();
    }

    @Override
    public void stop() {
        running = false;
        tasks.dispose();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return PHASE;
    }
}
