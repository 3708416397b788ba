package dev.giod.agent.board;

import dev.giod.agent.binding.SwitchEvents;
import dev.giod.agent.device.LocalDevices;
import dev.giod.agent.device.OpenDevice;
import dev.giod.background.Background;
import dev.giod.background.Reconciler;
import dev.giod.database.Notifications;
import dev.giod.engine.Engine;
import dev.giod.engine.buffer.BufferPool;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Resets each board of this node when it is due. Each has a loop of its own, so a silent PDU holds up no other board. */
@Component
final class Resets {
    private static final Duration SLOW_POLL = Duration.ofSeconds(1);

    /** A board is opened a moment after it is stored. */
    private static final Duration OPENING_POLL = Duration.ofMillis(20);

    private static final Duration OPENING_PATIENCE = Duration.ofMillis(500);

    private final ResetRepository repository;
    private final LocalDevices devices;
    private final ThisNode self;
    private final SwitchEvents events;
    private final BufferPool buffers;
    private final Background background;
    private final Map<UUID, Reconciler> loops = new ConcurrentHashMap<>();

    Resets(
            ResetRepository repository,
            LocalDevices devices,
            ThisNode self,
            SwitchEvents events,
            Engine engine,
            Background background,
            Notifications notifications) {
        this.repository = repository;
        this.devices = devices;
        this.self = self;
        this.events = events;
        this.buffers = engine.buffers();
        this.background = background;
        background.onEach(notifications.on("reset"), id -> wake(UUID.fromString(id)));
        background.every(SLOW_POLL, "Looking for boards to switch off", () -> {
            loops.keySet().removeIf(id -> devices.withId(id).isEmpty());
            return repository.boardsToReset(self.name()).doOnNext(this::wake).then();
        });
    }

    /** Two loops of one board cannot reset it at once: the second is refused its bind. */
    private void wake(UUID id) {
        loops.computeIfAbsent(id, key -> background.reconciler("Switching off the board " + id, () -> pass(id)))
                .wake();
    }

    private Mono<Void> pass(UUID id) {
        return repository.due(id, self.instance()).flatMap(due -> opened(id).flatMap(board -> reset(board, due)));
    }

    private Mono<Void> reset(OpenDevice board, ResetRepository.Due due) {
        var members = new TreeMap<String, OpenDevice>();
        due.members().forEach((role, id) -> devices.withId(id).ifPresent(device -> members.put(role, device)));
        if (members.size() < due.members().size()) {
            return Mono.empty();
        }
        // The card's return is stored first, or its absence would count as a fault.
        return new Reset(board, members, events, self::isHeard)
                .run(buffers.account())
                .delayUntil(reply -> Mono.justOrEmpty(members.get(Board.CARD))
                        .flatMap(OpenDevice::report)
                        .and(events.stored()))
                .flatMap(reply -> repository.finish(
                        board.id(),
                        self.instance(),
                        due,
                        reply.isAcked() ? null : "It could not be switched off and made ready. " + reply.detail()));
    }

    private Mono<OpenDevice> opened(UUID id) {
        return Mono.defer(() -> Mono.justOrEmpty(devices.withId(id)))
                .repeatWhenEmpty(tries -> tries.delayElements(OPENING_POLL))
                .take(OPENING_PATIENCE);
    }
}
