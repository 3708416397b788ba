package dev.giod.scheduler.event;

import dev.giod.api.model.Event;
import dev.giod.database.Listing;
import dev.giod.database.Page;
import dev.giod.database.SqlRepository;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Mono;

/** The audit trail. */
interface EventRepository extends SqlRepository {
    String KEPT_AFTER = "events_kept_after(?)";

    /** Numbers the events that are committed, and gives the last number. */
    @Query("select publish_events()")
    Mono<Long> publish();

    /** Fails if retention has deleted an event after this one. */
    @Query("select events_kept_after(:id)")
    Mono<Void> checkKeptAfter(long id);

    default Mono<Page<Event>> newestFirst(Events.Filter filter, @Nullable Integer limit, @Nullable String cursor) {
        return matching(filter).newestFirst("position", limit, cursor);
    }

    /** A null {@code lastId} sets no end. */
    default Mono<Page<Event>> oldestFirst(
            Events.Filter filter, @Nullable Long lastId, @Nullable Integer limit, @Nullable String cursor) {
        return matching(filter)
                .where("position <= ?", lastId)
                .where(KEPT_AFTER, cursor == null ? null : Page.numberIn(cursor))
                .oldestFirst("position", limit, cursor);
    }

    private Listing<Event> matching(Events.Filter filter) {
        return list(Event.class, "event")
                .whereIndexed("device", filter.device())
                .whereIndexed("type", filter.type())
                .whereIndexed("pool", filter.pool());
    }
}
