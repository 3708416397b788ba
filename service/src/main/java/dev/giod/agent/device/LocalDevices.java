package dev.giod.agent.device;

import dev.giod.agent.node.Membership;
import dev.giod.agent.node.NodeChange;
import dev.giod.background.Background;
import dev.giod.background.Reconciler;
import dev.giod.database.Notifications;
import dev.giod.engine.Engine;
import dev.giod.engine.region.Region;
import dev.giod.failure.Causes;
import dev.giod.failure.Failure;
import dev.giod.naming.Names;
import dev.giod.scheduler.node.Placement;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Keeps the engine's regions in step with the devices that the database has for this node. */
@Component
@Order(LocalDevices.ORDER)
public final class LocalDevices implements ApplicationRunner, SmartLifecycle {
    static final int ORDER = Membership.ORDER + 1;

    /** How long anything waits for a device that may be hung. The work itself goes on. */
    static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Logger log = LoggerFactory.getLogger(LocalDevices.class);
    private static final int OPENINGS_AT_ONCE = 8;
    private static final Duration START_PATIENCE = Duration.ofSeconds(20);
    private static final Duration REMOVAL_POLL = Duration.ofSeconds(5);

    private final Engine engine;
    private final LocalDeviceRepository repository;
    private final KeptSecrets secrets;
    private final ThisNode self;
    private final Membership membership;
    private final Background background;
    private final Map<UUID, OpenDevice> byId = new ConcurrentHashMap<>();
    private final Map<String, OpenDevice> byName = new ConcurrentHashMap<>();
    private final Set<UUID> beingRemoved = ConcurrentHashMap.newKeySet();
    private final DeviceLocks locks = new DeviceLocks();
    private final Reconciler opening;
    private final Reconciler removing;
    private volatile boolean serving;

    LocalDevices(
            Engine engine,
            LocalDeviceRepository repository,
            KeptSecrets secrets,
            ThisNode self,
            Membership membership,
            Background background,
            Notifications notifications) {
        this.engine = engine;
        this.repository = repository;
        this.secrets = secrets;
        this.self = self;
        this.membership = membership;
        this.background = background;
        opening = background.reconciler("Opening this node's devices", this::openAll);
        removing = background.reconciler("Removing deleted devices", this::removeDeleted);
        background.onEach(notifications.on("removal").filter(self.name()::equals), node -> removing.wake());
        background.every(REMOVAL_POLL, "Removing deleted devices", removing::run);
    }

    /** The device of this name, or 404, or what sends the request on to its node. */
    public Mono<LocalDevice> use(String name) {
        return repository
                .locate(name)
                .switchIfEmpty(Mono.error(() -> Names.unknown("device", name)))
                .map(found -> {
                    self.requireHere(new Placement(found.node(), found.url(), found.instance(), found.stopped()));
                    return new LocalDevice(
                            name,
                            found.pool(),
                            withId(found.id()).orElseThrow(() -> notOpen(name)).region());
                });
    }

    public Optional<OpenDevice> withId(UUID id) {
        return Optional.ofNullable(byId.get(id));
    }

    public Optional<OpenDevice> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public static Failure notOpen(String name) {
        return Failure.unavailable(
                "device-not-open", "Its node has not opened " + name + " yet. The device's stateReason says why.");
    }

    DeviceLocks locks() {
        return locks;
    }

    OpenDevice adopt(UUID id, Region region) {
        var device = new OpenDevice(id, region, repository, self, background);
        byId.put(id, device);
        byName.put(region.name(), device);
        if (!serving) {
            background.begin("Closing " + region.name(), close(id));
        }
        return device;
    }

    Mono<Void> close(UUID id) {
        OpenDevice device = byId.remove(id);
        if (device == null) {
            return Mono.empty();
        }
        byName.remove(device.region().name(), device);
        return Mono.fromCompletionStage(device.region().close());
    }

    /** Completes once what deleted devices held is free for others. */
    Mono<Void> awaitRemovals() {
        return removing.run();
    }

    /** Opens or reports a device as the database has it, and forgets one that it does not have. */
    Mono<Void> restore(UUID id, String name) {
        return locks.withLock(name, () -> restoreLocked(id));
    }

    Mono<Void> restoreLocked(UUID id) {
        return repository
                .withId(id)
                .singleOptional()
                .flatMap(stored -> stored.map(this::open).orElseGet(() -> forget(id)));
    }

    private Mono<Void> open(StoredDevice stored) {
        OpenDevice present = byId.get(stored.id());
        if (present != null) {
            return present.report();
        }
        if (stored.fencedMillis() > 0) {
            background.begin(
                    "Opening " + stored.name(),
                    Mono.delay(Duration.ofMillis(stored.fencedMillis() + 1))
                            .then(restore(stored.id(), stored.name()).retryWhen(background.untilStored())));
        }
        if (stored.fencedMillis() > 0 || !serving) {
            return Mono.empty();
        }
        return moveSecretsOut(stored)
                .then(Mono.fromCompletionStage(() -> engine.restore(stored.spec())))
                .flatMap(region -> adopt(stored.id(), region).report());
    }

    /** giod 0.1.0 stored a config as it came. A device whose secrets cannot be moved now still opens. */
    private Mono<Void> moveSecretsOut(StoredDevice stored) {
        return secrets.seal(stored.id(), stored.driver(), stored.config())
                .filter(config -> !config.values().equals(stored.config()))
                .flatMap(config ->
                        secrets.save(config).then(repository.sealConfig(stored.id(), stored.config(), config.values())))
                .onErrorResume(error -> !Failure.isTransient(error), error -> {
                    log.warn(
                            "The secrets of device {} are still in the database: {}",
                            stored.name(),
                            Causes.explain(error));
                    return Mono.empty();
                });
    }

    private Mono<Void> openAll() {
        return repository
                .onNode(self.name())
                .flatMap(
                        device -> restore(device.id(), device.name())
                                .retryWhen(background.untilStored())
                                .transform(this::patiently),
                        OPENINGS_AT_ONCE)
                .then();
    }

    private Mono<Void> removeDeleted() {
        return repository
                .removals(self.name())
                .filter(device -> serving && self.isHeard() && beingRemoved.add(device.id()))
                .flatMap(
                        device -> locks.withLock(device.name(), () -> forget(device.id()))
                                .then(repository.finishRemoval(device.id()))
                                .doFinally(signal -> beingRemoved.remove(device.id()))
                                .transform(this::patiently),
                        OPENINGS_AT_ONCE)
                .then();
    }

    private Mono<Void> forget(UUID id) {
        return close(id)
                .then(Mono.fromCompletionStage(() -> engine.forget(id.toString())))
                .then(secrets.forget(id));
    }

    private Mono<Void> patiently(Mono<Void> work) {
        Mono<Void> begun = work.cache();
        background.begin("Opening or removing a device", begun);
        return begun.onErrorComplete().take(PATIENCE);
    }

    @Override
    public void run(ApplicationArguments arguments) {
        removing.run()
                .then(opening.run())
                .onErrorComplete()
                .take(START_PATIENCE)
                .block();
    }

    @EventListener
    void onChange(NodeChange change) {
        if (change == NodeChange.RETURNED) {
            opening.wake();
        } else {
            serving = false;
            byId.keySet().forEach(id -> background.begin("Closing a device", close(id)));
        }
    }

    @Override
    public void start() {
        serving = true;
    }

    @Override
    public void stop() {
        serving = false;
        engine.close();
        membership.leave();
    }

    @Override
    public boolean isRunning() {
        return serving;
    }

    @Override
    public int getPhase() {
        return Background.PHASE - 1;
    }
}
