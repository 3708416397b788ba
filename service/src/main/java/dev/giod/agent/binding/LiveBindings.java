package dev.giod.agent.binding;

import dev.giod.access.Caller;
import dev.giod.agent.device.LocalDevices;
import dev.giod.background.Background;
import dev.giod.database.Notifications;
import dev.giod.engine.Engine;
import dev.giod.failure.Failure;
import dev.giod.failure.OnAnotherNode;
import dev.giod.naming.Names;
import dev.giod.scheduler.binding.Assignment;
import dev.giod.scheduler.binding.Endings;
import dev.giod.scheduler.node.Placement;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The bindings that this node serves, and the keepers of their devices. */
@Component
public final class LiveBindings {
    private static final Duration SLOW_POLL = Duration.ofSeconds(1);

    private final Map<String, LiveBinding> live = new ConcurrentHashMap<>();
    private final Map<UUID, Keeper> keepers = new ConcurrentHashMap<>();
    private final Keeper.Tools tools;

    LiveBindings(
            FenceRepository repository,
            ThisNode self,
            LocalDevices devices,
            Engine engine,
            Background background,
            Notifications notifications,
            ApplicationEventPublisher publisher,
            SwitchEvents switchEvents,
            ConsoleParts consoleParts,
            BoardRules boardRules) {
        tools = new Keeper.Tools(
                repository,
                self,
                devices,
                engine.buffers(),
                background,
                publisher,
                switchEvents,
                consoleParts,
                new BoardBindings(live, this::refresh, boardRules),
                live);
        background.onEach(notifications.on("device"), id -> wake(UUID.fromString(id)));
        background.onEach(
                notifications.connections(),
                connected -> background.begin("Waking keepers", wakeAll(repository.heldDevices(self.name()))));
        background.every(
                SLOW_POLL,
                "Waking keepers",
                () -> wakeAll(repository.devicesWithWork(self.name())).doOnSuccess(done -> dropIdleKeepers()));
    }

    /**
     * The caller's binding, ready for transfers. One that this node already serves costs no query. It fails for one
     * that is unknown, another caller's, queued or ended, and with {@link OnAnotherNode}.
     */
    public Mono<LiveBinding> use(String id, Caller caller) {
        LiveBinding binding = live.get(id);
        if (binding != null && !binding.isPastDeadline()) {
            return Mono.defer(() -> admit(binding, caller));
        }
        return Mono.defer(() -> tools.repository().locate(Names.id("binding", id)))
                .flatMap(found -> {
                    checkUsable(id, found, caller);
                    return refresh(found.deviceId()).then(Mono.defer(() -> {
                        LiveBinding fresh = live.get(UUID.fromString(id).toString());
                        return fresh == null ? Mono.error(LocalDevices.notOpen(found.device())) : admit(fresh, caller);
                    }));
                });
    }

    private void checkUsable(String id, FenceRepository.Located found, Caller caller) {
        Endings.checkOwner(caller, found.owner(), found.holder(), found.pool());
        String endReason = found.endReason();
        if (endReason != null) {
            throw Endings.gone(id, endReason);
        }
        if (found.state().equals("queued")) {
            throw Endings.queued(id);
        }
        tools.self()
                .requireHere(new Placement(
                        found.node(), found.url(), found.instance(), Boolean.TRUE.equals(found.stopped())));
    }

    private static Mono<LiveBinding> admit(LiveBinding binding, Caller caller) {
        Assignment.Grant grant = binding.grant();
        Endings.checkOwner(caller, grant.owner(), grant.holder(), grant.pool());
        if (grant.runId() != null) {
            throw Failure.conflict("binding-of-a-run", "giod made this binding for a test. Bind the device yourself.");
        }
        return binding.whenBound();
    }

    Optional<LiveBinding> find(String id) {
        return Optional.ofNullable(live.get(id));
    }

    Collection<LiveBinding> all() {
        return live.values();
    }

    /** Completes when this node has acted on what the database now says of the device. */
    Mono<Void> refresh(UUID deviceId) {
        return refresh(deviceId, null);
    }

    Mono<Void> refresh(UUID deviceId, Assignment.@Nullable Snapshot answer) {
        return Mono.defer(
                () -> keeper(deviceId).map(keeper -> keeper.run(answer)).orElseGet(Mono::empty));
    }

    void wake(UUID deviceId) {
        keeper(deviceId).ifPresent(Keeper::wake);
    }

    private Optional<Keeper> keeper(UUID deviceId) {
        return Optional.ofNullable(keepers.compute(
                deviceId,
                (id, known) ->
                        known == null && tools.devices().withId(id).isPresent() ? new Keeper(id, tools) : known));
    }

    private Mono<Void> wakeAll(Flux<UUID> deviceIds) {
        return deviceIds.doOnNext(this::wake).then();
    }

    /** A keeper goes only when its device has, for two at once could each bind the same grant. */
    private void dropIdleKeepers() {
        keepers.values().removeIf(Keeper::isRetired);
        keepers.forEach((id, keeper) -> {
            if (tools.devices().withId(id).isEmpty()) {
                keeper.wake();
            }
        });
    }
}
