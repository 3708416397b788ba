package dev.giod.scheduler.event;

import dev.giod.api.model.Event;
import dev.giod.api.model.EventOrder;
import dev.giod.background.Background;
import dev.giod.database.Page;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** Reads the stored events. */
@Component
public final class Events {
    private static final Duration FOLLOWED_ROUND = Duration.ofMillis(100);
    private static final int IDLE_ROUNDS = 10;
    private static final int FEED_PAGE = 200;

    /** Null matches everything. */
    public record Filter(
            @Nullable String device,
            @Nullable String pool,
            @Nullable String type) {}

    private final EventRepository repository;
    private final Sinks.Many<Long> heads = Sinks.many().replay().latest();
    private final AtomicLong rounds = new AtomicLong();

    Events(EventRepository repository, Background background) {
        this.repository = repository;
        // Polled, since a NOTIFY with each event would make all commits wait for each other.
        background.every(
                FOLLOWED_ROUND,
                "Publishing events",
                () -> heads.currentSubscriberCount() > 0 || rounds.incrementAndGet() % IDLE_ROUNDS == 0
                        ? head().doOnNext(heads::tryEmitNext)
                        : Mono.empty());
    }

    /** The id of the last event. Every change that was committed before the call is at or before it. */
    public Mono<Long> head() {
        return repository.publish();
    }

    Mono<Page<Event>> list(
            Filter filter, @Nullable EventOrder order, @Nullable Integer limit, @Nullable String cursor) {
        return head().then(
                        order == EventOrder.NEWEST
                                ? repository.newestFirst(filter, limit, cursor)
                                : repository.oldestFirst(filter, null, limit, cursor));
    }

    /** Fails if retention has deleted an event after this one. */
    Mono<Void> checkKeptAfter(long id) {
        return repository.checkKeptAfter(id);
    }

    /**
     * Every event after an id, for ever. Each follower reads its own pages as it asks for them, so a slow one holds
     * one page and loses nothing.
     */
    public Flux<Event> follow(Filter filter, long afterId) {
        return Flux.defer(() -> {
            var seen = new AtomicLong(afterId);
            return heads.asFlux()
                    .onBackpressureLatest()
                    .concatMap(
                            head -> Mono.defer(() -> nextPage(filter, seen, head))
                                    .repeat(() -> seen.get() < head)
                                    .concatMapIterable(events -> events, 1),
                            0);
        });
    }

    private Mono<List<Event>> nextPage(Filter filter, AtomicLong seen, long head) {
        if (seen.get() >= head) {
            return Mono.empty();
        }
        return repository
                .oldestFirst(filter, head, FEED_PAGE, Long.toString(seen.get()))
                .map(page -> {
                    String next = page.next();
                    seen.set(next == null ? head : Long.parseLong(next));
                    return page.items();
                });
    }
}
