package dev.giod.agent.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.access.Caller;
import dev.giod.api.model.DeviceRequest;
import dev.giod.engine.Engine;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.region.Description;
import dev.giod.failure.Failure;
import dev.giod.scheduler.device.DeviceAgent.DryRun;
import dev.giod.scheduler.device.SavedDevice;
import dev.giod.scheduler.node.ThisNode;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Answers as a registration would, and leaves nothing open or stored. A device that is in service stays so. */
@Component
final class DryRuns {
    private final Registration registration;
    private final LocalDeviceRepository repository;
    private final Engine engine;
    private final ThisNode self;

    DryRuns(Registration registration, LocalDeviceRepository repository, Engine engine, ThisNode self) {
        this.registration = registration;
        this.repository = repository;
        this.engine = engine;
        this.self = self;
    }

    Mono<DryRun> put(Caller caller, String name, DeviceRequest request) {
        return registration.putLocked(
                DesiredDevice.of(caller, name, request),
                this::create,
                (desired, stored) -> outcome(repository.rehearseUpdate(caller, desired.row(stored.id())), null),
                this::reopen);
    }

    private Mono<DryRun> create(DesiredDevice desired, UUID id) {
        return openAndClose(desired, Identity.NONE)
                .onErrorMap(OpenException.class, Registration::refusal)
                .flatMap(found -> outcome(
                        repository.rehearseCreate(desired.caller(), self.instance(), desired.row(id, found)), found));
    }

    private Mono<DryRun> reopen(DesiredDevice desired, StoredDevice stored) {
        refuseResizing(desired, stored);
        return openAndClose(desired, desired.expectedIdentity(stored))
                .flatMap(found ->
                        outcome(repository.rehearseUpdate(desired.caller(), desired.row(stored, found)), found))
                .onErrorResume(
                        OpenException.class,
                        refused -> isInItsOwnWay(desired, stored, refused)
                                ? reopenAsDescribed(
                                        desired, stored, refused.openAs().isPresent())
                                : Mono.error(Registration.refusal(refused)));
    }

    /** A real registration closes the device first. The driver has accepted the config by the time it gets this far. */
    private static boolean isInItsOwnWay(DesiredDevice desired, StoredDevice stored, OpenException refused) {
        return refused.openAs().equals(Optional.of(desired.name()))
                || (refused.reason() == OpenException.Reason.NO_ROOM && desired.samePath(stored));
    }

    private Mono<DryRun> reopenAsDescribed(DesiredDevice desired, StoredDevice stored, boolean sameResource) {
        return repository
                .descriptionOf(stored.id())
                .map(LocalDeviceRepository.Described::description)
                .defaultIfEmpty(Map.of())
                .flatMap(description -> {
                    Map<String, Object> row = desired.row(stored.id());
                    row.put("description", description);
                    row.put("sameMedium", sameResource && desired.driver().equals(stored.driver()));
                    return outcome(repository.rehearseUpdate(desired.caller(), row), null);
                });
    }

    /** The trial has a folder of its own, where the driver cannot see the image that it keeps for the device. */
    private static void refuseResizing(DesiredDevice desired, StoredDevice stored) {
        Object keptBytes = stored.config().get("sizeBytes");
        if (desired.driver().equals("disk")
                && desired.samePath(stored)
                && keptBytes != null
                && !Objects.equals(keptBytes, desired.config().get("sizeBytes"))) {
            throw Failure.invalid(
                    "invalid-config",
                    "The image has " + keptBytes + " bytes and is never resized: keep that as config.sizeBytes, or"
                            + " delete the device and its data first.");
        }
    }

    private Mono<Description> openAndClose(DesiredDevice desired, Identity expected) {
        UUID trial = UUID.randomUUID();
        return Mono.fromCompletionStage(() -> engine.register(desired.spec(trial, expected)))
                .map(region -> region.description())
                .delayUntil(found -> Mono.fromCompletionStage(engine.forget(trial.toString())))
                .map(Optional::orElseThrow);
    }

    private Mono<DryRun> outcome(Mono<SavedDevice> rehearsal, @Nullable Description found) {
        String key = found == null ? null : found.identity().resourceKey();
        String hardwareKey = key == null
                ? null
                : UUID.nameUUIDFromBytes((self.name() + " " + key).getBytes(UTF_8))
                        .toString();
        return rehearsal.map(saved -> new DryRun(saved, hardwareKey));
    }
}
