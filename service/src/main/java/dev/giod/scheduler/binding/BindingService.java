package dev.giod.scheduler.binding;

import static java.util.Objects.requireNonNull;

import dev.giod.access.Caller;
import dev.giod.api.model.Binding;
import dev.giod.api.model.BindingState;
import dev.giod.background.Background;
import dev.giod.background.Shield;
import dev.giod.database.Notifications;
import dev.giod.database.Page;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** What callers do with a binding that they have: look at it, wait for it, renew it and release it. */
@Component
final class BindingService {
    private static final Duration MAX_ASKING_PAUSE = Duration.ofSeconds(5);
    private static final int ASKS_PER_TTL = 3;

    /** The more callers wait, the longer their routine looks wait for each other. A grant is looked at without delay. */
    private static final Duration DELAY_PER_WAITER = Duration.ofNanos(100_000);

    private static final int MOST_WAITERS_COUNTED = 1000;

    /** How long a release waits for the drain. The binding has ended either way. */
    private static final Duration DRAIN_PATIENCE = Duration.ofSeconds(2);

    private static final Duration DRAIN_POLL = Duration.ofMillis(10);
    private static final Duration EXPIRY_ROUND = Duration.ofMillis(200);

    private final BindingRepository repository;
    private final BindingAsks asks;
    private final Notifications notifications;
    private final ThisNode self;
    private final BindingAgent agent;
    private final AtomicInteger waiting = new AtomicInteger();

    BindingService(
            BindingRepository repository,
            BindingAsks asks,
            Notifications notifications,
            ThisNode self,
            BindingAgent agent,
            Background background) {
        this.repository = repository;
        this.asks = asks;
        this.notifications = notifications;
        this.self = self;
        this.agent = agent;
        background.every(EXPIRY_ROUND, "Expiring bindings", repository::expire);
    }

    /** Gives the binding once it has left the queue, or when the wait is over. */
    Mono<Binding> await(Caller caller, UUID id, Duration wait) {
        return notifications
                .poll(
                        "binding",
                        id,
                        wait,
                        round -> asks.look(
                                caller,
                                id,
                                !round.last(),
                                wait.isZero() || round.hinted() ? Duration.ZERO : routineDelay()),
                        look -> !look.isQueued(),
                        BindingService::askingPause)
                .map(look -> withLiveProgress(requireNonNull(look.binding())))
                .doFirst(waiting::incrementAndGet)
                .doFinally(signal -> waiting.decrementAndGet());
    }

    Mono<Binding> renew(Caller caller, UUID id) {
        return asks.renew(caller, id)
                .flatMap(binding -> binding.getState() == BindingState.ENDED
                        ? Mono.error(Endings.gone(binding.getId(), String.valueOf(binding.getEndReason())))
                        : Mono.just(withLiveProgress(binding)));
    }

    /** Ends a binding, and waits a little for its drain, so that the caller's next request finds the device free. */
    Mono<Void> release(Caller caller, UUID id) {
        long askedNanos = System.nanoTime();
        return Shield.around(repository
                .release(caller, id, self.name(), self.instance())
                .flatMap(released -> awaitDrain(id, released, Assignment.Snapshot.of(released.assignment(), askedNanos))
                        .take(DRAIN_PATIENCE)
                        .onErrorComplete()));
    }

    Mono<Page<Binding>> list(BindingRepository.Filter filter, @Nullable Integer limit, @Nullable String cursor) {
        return repository
                .page(filter, limit, cursor)
                .doOnNext(page -> page.items().forEach(this::withLiveProgress));
    }

    private Mono<Void> awaitDrain(UUID id, BindingRepository.Released released, Assignment.@Nullable Snapshot known) {
        UUID deviceId = released.deviceId();
        Mono<Boolean> draining;
        if (released.isBoard()) {
            draining = repository.isResetting(id).defaultIfEmpty(false);
        } else if (agent.hasOpen(deviceId)) {
            draining = Mono.fromSupplier(() -> agent.transfersOf(id.toString()).isPresent());
        } else {
            draining = repository.isDraining(id);
        }
        return agent.refresh(deviceId, known)
                .thenMany(draining.repeatWhen(asked -> asked.delayElements(DRAIN_POLL)))
                .takeWhile(still -> still)
                .then();
    }

    private Duration routineDelay() {
        return DELAY_PER_WAITER.multipliedBy(Math.min(MOST_WAITERS_COUNTED, waiting.get() - 1));
    }

    private static Duration askingPause(BindingAsks.Look waiter) {
        return Collections.min(List.of(
                MAX_ASKING_PAUSE, Duration.ofSeconds(waiter.ttlSeconds()).dividedBy(ASKS_PER_TTL)));
    }

    private Binding withLiveProgress(Binding binding) {
        if (binding.getState() == BindingState.ACTIVE) {
            agent.transfersOf(binding.getId()).ifPresent(binding::setTransfers);
        }
        return binding;
    }
}
