package dev.giod.agent.run;

import dev.giod.agent.binding.RunGranted;
import dev.giod.background.Background;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Bounds the checks that follow releases and faults. They must keep their devices from the next holders, so they are
 * granted at once and wait here. At most one for each device of the node can wait.
 */
@Component
final class CheckSlots {
    private static final Duration RENEWAL_ROUND = Duration.ofSeconds(10);

    private record Waiter(RunGranted granted, Sinks.Empty<Void> turn) {}

    private final LocalRunRepository repository;
    private final Background background;

    /** Guarded by this. */
    private final Queue<Waiter> waiters = new ArrayDeque<>();

    /** Guarded by this. */
    private int free;

    CheckSlots(LocalRunRepository repository, Background background, CheckSettings settings) {
        this.repository = repository;
        this.background = background;
        free = settings.concurrency();
        background.every(
                RENEWAL_ROUND,
                "Renewing the bindings of checks",
                () -> Mono.fromRunnable(() ->
                        waiting().forEach(waiter -> waiter.granted().binding().noteTraffic())));
    }

    /** Does the work at once, unless the run is such a check and all slots are taken. */
    Mono<Void> whenFree(RunGranted granted, Mono<Void> work) {
        return Mono.defer(() -> repository.isOwed(granted.runId()))
                .retryWhen(background.untilStored())
                .flatMap(owed -> owed ? take(granted).then(work).doFinally(signal -> giveBack()) : work);
    }

    private synchronized Mono<Void> take(RunGranted granted) {
        if (free > 0) {
            free--;
            return Mono.empty();
        }
        var waiter = new Waiter(granted, Sinks.empty());
        waiters.add(waiter);
        return waiter.turn().asMono();
    }

    private void giveBack() {
        Waiter next;
        synchronized (this) {
            next = waiters.poll();
            if (next == null) {
                free++;
                return;
            }
        }
        next.turn().tryEmitEmpty();
    }

    private synchronized List<Waiter> waiting() {
        return List.copyOf(waiters);
    }
}
