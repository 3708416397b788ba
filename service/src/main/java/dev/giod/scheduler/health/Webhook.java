package dev.giod.scheduler.health;

import dev.giod.api.model.Event;
import dev.giod.background.Background;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.time.OffsetDateTime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import tools.jackson.databind.json.JsonMapper;

/** Delivers each change of health at least once and in order. The database keeps the place and picks the sender. */
@Component
final class Webhook {
    private static final Logger log = LoggerFactory.getLogger(Webhook.class);
    private static final Duration ROUND = Duration.ofMillis(500);

    /** After this long another node takes over from one that died while it was sending. */
    private static final Duration TAKEOVER = WebhookReceiver.TIMEOUT.multipliedBy(3);

    private record Message(String type, OffsetDateTime timestamp, Event data) {}

    private final HealthRepository repository;
    private final ThisNode self;
    private final Background background;
    private final JsonMapper json;

    Webhook(
            WebhookSettings settings,
            HealthRepository repository,
            ThisNode self,
            Background background,
            JsonMapper json) {
        this.repository = repository;
        this.self = self;
        this.background = background;
        this.json = json;
        if (!settings.url().isEmpty()) {
            var receiver = new WebhookReceiver(settings);
            background.every(ROUND, "Calling the webhook", () -> sendWhatIsDue(receiver));
        }
    }

    private Mono<Void> sendWhatIsDue(WebhookReceiver receiver) {
        return Mono.defer(() -> repository.takeDelivery(self.instance(), TAKEOVER.toMillis()))
                .flatMap(delivery -> send(receiver, delivery).delayUntil(delivered -> end(delivery, delivered)))
                .defaultIfEmpty(false)
                .repeat(() -> !background.isStopping())
                .takeWhile(delivered -> delivered)
                .then();
    }

    private Mono<Boolean> send(WebhookReceiver receiver, HealthRepository.Delivery delivery) {
        Event event = delivery.event();
        return receiver.post(
                        delivery.messageId(),
                        json.writeValueAsString(new Message(event.getType(), event.getTime(), event)))
                .doOnNext(
                        why -> log.warn("The webhook did not take event {}, and gets it again: {}", event.getId(), why))
                .map(why -> false)
                .defaultIfEmpty(true);
    }

    private Mono<Void> end(HealthRepository.Delivery delivery, boolean delivered) {
        return repository.endDelivery(
                self.instance(), Long.parseLong(delivery.event().getId()), delivered);
    }
}
