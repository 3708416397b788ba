package dev.giod.scheduler.binding;

import dev.giod.access.Caller;
import dev.giod.api.model.Binding;
import dev.giod.api.model.BindingState;
import dev.giod.background.Batcher;
import dev.giod.database.Connections;
import dev.giod.failure.Failure;
import dev.giod.scheduler.binding.BindingRepository.Answer;
import dev.giod.scheduler.binding.BindingRepository.Answers;
import dev.giod.scheduler.binding.BindingRepository.Ask;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/**
 * Looks at bindings and renews them, many to a statement and on reserved connections. So thousands of waiters cost the
 * database a few statements a second, and no renewal queues behind a request.
 */
@Component
final class BindingAsks {
    private static final int MOST_AT_ONCE = 500;

    /** Another call has the row only until it has committed. */
    private static final Duration BUSY_PAUSE = Duration.ofMillis(5);

    private static final int BUSY_TRIES = 20;
    private static final Answer NEEDS_LOCK = new Answer(null, null, false);

    /** @param binding null for a waiter of which nothing else was wanted */
    record Look(@Nullable Binding binding, int ttlSeconds) {
        boolean isQueued() {
            return binding == null || binding.getState() == BindingState.QUEUED;
        }
    }

    private final BindingRepository repository;
    private final Batcher<Ask, Answer> looks = new Batcher<>(MOST_AT_ONCE, this::send);
    private final Batcher<Ask, Answer> renewals = new Batcher<>(MOST_AT_ONCE, this::send);

    BindingAsks(BindingRepository repository) {
        this.repository = repository;
    }

    /** A waiter that its owner looks at keeps its place. The look may be put off by as much as the patience. */
    Mono<Look> look(Caller caller, UUID id, boolean brief, Duration patience) {
        return ask(looks, new Ask(caller, id, false, brief), patience, BUSY_TRIES)
                .flatMap(answer -> {
                    Integer ttlSeconds = answer.ttlSeconds();
                    if (ttlSeconds != null) {
                        return Mono.just(new Look(null, ttlSeconds));
                    }
                    Binding document = answer.document();
                    return (document == null ? repository.askAfter(caller, id) : Mono.just(document))
                            .map(binding -> new Look(binding, binding.getTtlSeconds()));
                });
    }

    Mono<Binding> renew(Caller caller, UUID id) {
        return ask(renewals, new Ask(caller, id, true, false), Duration.ZERO, BUSY_TRIES)
                .mapNotNull(Answer::document)
                .switchIfEmpty(Mono.defer(() -> repository.renew(caller, id)));
    }

    private static Mono<Answer> ask(Batcher<Ask, Answer> batcher, Ask ask, Duration patience, int tries) {
        return batcher.ask(ask, patience)
                .flatMap(answer ->
                        answer.busy() && tries > 1 ? ask(batcher, ask, BUSY_PAUSE, tries - 1) : Mono.just(answer));
    }

    /** An ask that the database cannot take must not fail the others, so then each goes alone. */
    private Mono<List<Answer>> send(List<Ask> asks) {
        return Connections.reserved(repository.answer(asks))
                .map(Answers::answers)
                .onErrorReturn(error -> !Failure.isTransient(error), Collections.nCopies(asks.size(), NEEDS_LOCK));
    }
}
