package dev.giod.scheduler.binding;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.giod.access.Caller;
import dev.giod.api.model.Binding;
import dev.giod.api.model.BindingRequest;
import dev.giod.api.model.BindingState;
import dev.giod.background.Shield;
import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import dev.giod.naming.Selector;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/**
 * Asks the database for a binding. A grant is answered only when the device's node has bound it, so that a disk that
 * was just unplugged or swapped is never handed out, and a console's holder misses nothing that follows the answer.
 */
@Component
final class Grants {
    private static final int MAX_TRIES = 4;

    /** A node or device that is slower than this does not hold up the answer: the grant stands. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private static final Duration CONFIRMATION_POLL = Duration.ofMillis(5);

    private final BindingRepository repository;
    private final ThisNode self;
    private final BindingAgent agent;

    Grants(BindingRepository repository, ThisNode self, BindingAgent agent) {
        this.repository = repository;
        this.self = self;
        this.agent = agent;
    }

    Mono<Binding> request(Caller caller, BindingRequest request, @Nullable String idempotencyKey) {
        String matcher = matcherOf(request);
        Mono<Binding> once = Mono.fromSupplier(System::nanoTime)
                .flatMap(askedNanos -> repository
                        .request(caller, request, matcher, idempotencyKey, self.name(), self.instance())
                        .flatMap(requested -> confirm(requested, askedNanos)));
        return Shield.around(once.repeat(MAX_TRIES - 1)
                .next()
                .switchIfEmpty(Mono.error(() -> Failure.of(
                        Status.CANNOT_BIND,
                        "The device refused each try to bind it. Look at its state, then try again."))));
    }

    private static @Nullable String matcherOf(BindingRequest request) {
        if ((request.getDevice() == null) == (request.getPool() == null)) {
            throw Failure.invalid("invalid-request", "Give either device or pool, and not both.");
        }
        if (request.getDevice() != null && request.getSelector() != null) {
            throw Failure.invalid("invalid-request", "A selector chooses from a pool. Give pool in place of device.");
        }
        return request.getPool() == null ? null : Selector.toJsonPath(requireNonNullElse(request.getSelector(), ""));
    }

    /** Gives the binding, or is empty when the grant had to be taken back. */
    private Mono<Binding> confirm(BindingRepository.Requested stored, long askedNanos) {
        Binding binding = stored.document();
        if (binding.getState() == BindingState.ENDED) {
            return Mono.error(Endings.gone(binding.getId(), String.valueOf(binding.getEndReason())));
        }
        if (!stored.created() || binding.getState() == BindingState.QUEUED) {
            return Mono.just(binding);
        }
        UUID id = UUID.fromString(binding.getId());
        Optional<UUID> here = agent.idOf(requireNonNull(binding.getDevice()));
        return here.map(deviceId -> agent.refresh(deviceId, Assignment.Snapshot.of(stored.assignment(), askedNanos))
                        .then(agent.awaitBound(deviceId, binding.getId())))
                .orElseGet(() -> awaitNode(id))
                .take(PATIENCE)
                .onErrorComplete()
                .defaultIfEmpty(true)
                .flatMap(bound -> bound
                        ? Mono.just(binding)
                        : repository
                                .withdraw(id)
                                .then(here.map(deviceId -> agent.refresh(deviceId, null))
                                        .orElseGet(Mono::empty))
                                .then(Mono.empty()));
    }

    private Mono<Boolean> awaitNode(UUID id) {
        return Mono.delay(CONFIRMATION_POLL)
                .then(repository.confirmation(id))
                .repeat()
                .next();
    }
}
