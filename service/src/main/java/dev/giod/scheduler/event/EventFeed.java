package dev.giod.scheduler.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.database.Page;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import dev.giod.http.LeanRoute;
import java.time.Duration;
import java.util.Optional;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The audit trail as server-sent events. */
@Component
final class EventFeed implements LeanRoute {
    private static final String MEDIA_TYPE = "text/event-stream";

    /** A hang-up shows only when something is written, and proxies cut what is silent. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);

    private final Events events;

    EventFeed(Events events) {
        this.events = events;
    }

    @Override
    public String operationId() {
        return "listEvents";
    }

    @Override
    public boolean accepts(Call call) {
        return call.prefers(MEDIA_TYPE);
    }

    @Override
    public Mono<Void> handle(Call call) {
        var filter = new Events.Filter(
                call.query("device").orElse(null),
                call.query("pool").orElse(null),
                call.query("type").orElse(null));
        Optional<Long> resumeAfter = Optional.ofNullable(
                        call.request().requestHeaders().get("Last-Event-ID"))
                .filter(id -> !id.isEmpty())
                .or(() -> call.query("cursor"))
                .map(Page::numberIn);
        return events.checkKeptAfter(resumeAfter.orElse(0L)).then(events.head()).flatMap(head -> {
            long after = resumeAfter.orElse(head);
            if (after > head) {
                throw Failure.invalid(
                        "invalid-cursor", "There is no event " + after + " yet: the last is " + head + ". Start anew.");
            }
            return call.response()
                    .header("Content-Type", MEDIA_TYPE)
                    .header("Cache-Control", "no-store")
                    .header("X-Accel-Buffering", "no")
                    .sendString(messages(call, filter, after), UTF_8)
                    .then();
        });
    }

    /** The first message has an id and no data, so a client that loses the feed before any event resumes from here. */
    private Flux<String> messages(Call call, Events.Filter filter, long after) {
        Flux<String> feed = events.follow(filter, after)
                .map(event -> "id: " + event.getId() + "\ndata: " + call.toJson(event) + "\n\n");
        Flux<String> heartbeats = Flux.interval(HEARTBEAT).onBackpressureDrop().map(tick -> ":\n\n");
        return Flux.merge(1, feed, heartbeats).startWith("id: " + after + "\n\n");
    }
}
