package dev.giod.scheduler.retention;

import dev.giod.background.Background;
import java.time.Duration;
import java.util.function.BiFunction;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Deletes history in batches so short that no request waits for one. */
@Component
final class Retention {
    private static final Duration ROUND = Duration.ofMinutes(1);
    private static final Duration BATCH_PAUSE = Duration.ofMillis(50);
    private static final int BATCH_ROWS = 2000;

    private final RetentionSettings settings;
    private final RetentionRepository repository;

    Retention(RetentionSettings settings, RetentionRepository repository, Background background) {
        this.settings = settings;
        this.repository = repository;
        background.every(ROUND, "Deleting old history", this::sweep);
    }

    Mono<Void> sweep() {
        return Mono.whenDelayError(
                drop(repository::dropRuns, settings.runs()),
                drop(repository::dropBindings, settings.bindings()),
                drop(repository::dropEvents, settings.events()));
    }

    private static Mono<Void> drop(BiFunction<Long, Integer, Mono<Integer>> batch, Duration age) {
        if (age.isZero()) {
            return Mono.empty();
        }
        return Mono.defer(() -> batch.apply(age.toMillis(), BATCH_ROWS))
                .repeatWhen(batches -> batches.delayElements(BATCH_PAUSE))
                .takeWhile(dropped -> dropped > 0)
                .then();
    }
}
