package dev.giod.agent.device;

import dev.giod.access.Caller;
import dev.giod.api.model.DeviceRequest;
import dev.giod.background.Background;
import dev.giod.engine.Engine;
import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.region.DeviceSpec;
import dev.giod.engine.region.Region;
import dev.giod.failure.Failure;
import dev.giod.scheduler.device.SavedDevice;
import dev.giod.scheduler.node.Nodes;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Registers a device or changes it. Its own node opens it first, so that only what works is stored. */
@Component
final class Registration {
    private static final Duration OPEN_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration RESET_PATIENCE = Duration.ofSeconds(5);
    private static final Duration RESET_POLL = Duration.ofMillis(20);

    private final LocalDeviceRepository repository;
    private final Engine engine;
    private final LocalDevices local;
    private final KeptSecrets secrets;
    private final Nodes nodes;
    private final ThisNode self;
    private final Background background;

    Registration(
            LocalDeviceRepository repository,
            Engine engine,
            LocalDevices local,
            KeptSecrets secrets,
            Nodes nodes,
            ThisNode self,
            Background background) {
        this.repository = repository;
        this.engine = engine;
        this.local = local;
        this.secrets = secrets;
        this.nodes = nodes;
        this.self = self;
        this.background = background;
    }

    Mono<SavedDevice> put(Caller caller, String name, DeviceRequest request) {
        DesiredDevice asked = DesiredDevice.of(caller, name, request);
        if (!asked.assumed().isEmpty()) {
            throw Failure.invalid("invalid-request", "The field assume is only for a dry run. Leave it out.");
        }
        Mono<SavedDevice> saved = putLocked(
                asked, this::create, (desired, stored) -> update(desired, desired.row(stored.id())), this::reopen);
        return asked.driver().equals(DesiredDevice.BOARD) ? saved.flatMap(this::afterReset) : saved;
    }

    /** A board with new members is switched off first. Its caller usually wants to bind it next. */
    private Mono<SavedDevice> afterReset(SavedDevice board) {
        return repository
                .unlessResetting(board.document().getName())
                .repeatWhenEmpty(tries -> tries.delayElements(RESET_POLL))
                .take(RESET_PATIENCE)
                .onErrorComplete()
                .map(document -> new SavedDevice(board.created(), document))
                .defaultIfEmpty(board);
    }

    /** A board goes where its members are. */
    private Mono<String> nodeOfNew(DesiredDevice asked) {
        return Mono.justOrEmpty(asked.node())
                .switchIfEmpty(Mono.justOrEmpty(asked.assumedNode()))
                .switchIfEmpty(Flux.fromIterable(asked.members())
                        .take(1)
                        .flatMap(repository::named)
                        .map(StoredDevice::node)
                        .next())
                .defaultIfEmpty(self.name());
    }

    /**
     * Takes the one of three ways that the request needs. The two that open the device run on its node only, and only
     * that node can tell whether a secret that is written out is the one that it keeps.
     */
    <T> Mono<T> putLocked(
            DesiredDevice asked,
            BiFunction<DesiredDevice, UUID, Mono<T>> create,
            BiFunction<DesiredDevice, StoredDevice, Mono<T>> update,
            BiFunction<DesiredDevice, StoredDevice, Mono<T>> reopen) {
        UUID newId = UUID.randomUUID();
        Supplier<Mono<T>> work = () -> repository
                .named(asked.name())
                .doOnNext(asked::requireSameNode)
                .flatMap(stored -> asked.opensAs(stored)
                        ? update.apply(asked, stored)
                        : sealOn(stored.node(), stored.id(), asked)
                                .flatMap(desired -> (desired.opensAs(stored) ? update : reopen).apply(desired, stored)))
                .switchIfEmpty(Mono.defer(() -> nodeOfNew(asked)
                        .flatMap(node -> sealOn(node, newId, asked))
                        .flatMap(desired -> create.apply(desired, newId))));
        return local.awaitRemovals()
                .then(local.locks().withLock(asked.name(), work))
                .timeout(
                        OPEN_TIMEOUT,
                        Mono.error(() -> Failure.of(
                                Status.TIMEOUT,
                                "The device is taking long to open. GET it later to see how that ended.")));
    }

    private Mono<DesiredDevice> sealOn(String node, UUID id, DesiredDevice asked) {
        return nodes.requireHere(node)
                .then(Mono.defer(() -> secrets.seal(id, asked.driver(), asked.config())))
                .map(asked::with);
    }

    private Mono<SavedDevice> create(DesiredDevice desired, UUID id) {
        return openAndStore(
                id,
                desired,
                Identity.NONE,
                region -> repository.create(desired.caller(), self.instance(), desired.row(id, region)));
    }

    private Mono<SavedDevice> reopen(DesiredDevice desired, StoredDevice stored) {
        OpenDevice present = local.withId(stored.id()).orElseThrow(() -> LocalDevices.notOpen(desired.name()));
        Identity expected = desired.expectedIdentity(stored);
        return present.mute()
                .then(repository.suspend(desired.caller(), desired.name(), desired.pool()))
                .doOnError(error -> present.unmute())
                .then(Mono.defer(() -> local.close(stored.id())))
                .then(openAndStore(
                        stored.id(),
                        desired,
                        expected,
                        region -> update(
                                desired,
                                desired.row(stored, region.description().orElseThrow()))));
    }

    private Mono<SavedDevice> update(DesiredDevice desired, Map<String, Object> row) {
        return repository.update(desired.caller(), row);
    }

    /** After a failure the database decides what is open: a call whose answer was lost may have been stored. */
    private Mono<SavedDevice> openAndStore(
            UUID id, DesiredDevice desired, Identity expected, Function<Region, Mono<SavedDevice>> store) {
        DeviceSpec spec = desired.spec(id, expected);
        return Mono.fromCompletionStage(() -> engine.register(spec))
                .onErrorMap(OpenException.class, Registration::refusal)
                .flatMap(region -> secrets.save(desired.sealed())
                        .then(Mono.defer(() -> store.apply(region)))
                        .doOnNext(stored -> local.adopt(id, region))
                        .onErrorResume(error ->
                                Mono.fromCompletionStage(region.close()).then(Mono.error(error))))
                .onErrorResume(error -> local.restoreLocked(id)
                        .doOnError(unknown -> background.begin(
                                "Restoring " + spec.name(),
                                local.restore(id, spec.name()).retryWhen(background.untilStored())))
                        .onErrorComplete()
                        .then(Mono.error(error)));
    }

    static Failure refusal(OpenException refused) {
        String detail = String.valueOf(refused.getMessage());
        Failure failure = switch (refused.reason()) {
            case BAD_CONFIG -> Failure.invalid("invalid-config", detail);
            case NOT_ALLOWED -> Failure.of(Failure.Kind.FORBIDDEN, "not-allowed", detail);
            case MISSING -> Failure.of(Failure.Kind.UNPROCESSABLE, "device-missing", detail);
            case FAILED -> Failure.of(Failure.Kind.UNPROCESSABLE, "cannot-open", detail);
            case IN_USE -> Failure.conflict("device-claimed", detail);
            case ALREADY_OPEN -> Failure.conflict("already-registered", detail);
            case MISTAKEN_IDENTITY ->
                Failure.of(
                        Status.MISTAKEN_IDENTITY,
                        detail + " To use this one, delete the device and register it again.");
            case NO_ROOM -> Failure.of(Status.RESOURCE_UNAVAIL, detail);
        };
        // These are faults of the request, which no status of a control block describes.
        return Set.of(Failure.Kind.FORBIDDEN, Failure.Kind.UNPROCESSABLE).contains(failure.kind())
                ? failure
                : failure.withUdiStatus(refused.status());
    }
}
