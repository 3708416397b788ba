package dev.giod.scheduler.event;

import dev.giod.api.EventsApi;
import dev.giod.api.model.EventList;
import dev.giod.api.model.EventOrder;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
final class EventsController implements EventsApi {
    private final Events events;

    EventsController(Events events) {
        this.events = events;
    }

    @Override
    public Mono<ResponseEntity<EventList>> listEvents(
            @Nullable String device,
            @Nullable String pool,
            @Nullable String type,
            @Nullable EventOrder order,
            @Nullable Integer limit,
            @Nullable String cursor,
            @Nullable String lastEventId) {
        return events.list(new Events.Filter(device, pool, type), order, limit, cursor)
                .map(page -> ResponseEntity.ok(new EventList(page.items()).next(page.next())));
    }
}
