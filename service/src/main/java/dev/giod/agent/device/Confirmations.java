package dev.giod.agent.device;

import dev.giod.access.Caller;
import dev.giod.engine.region.Condition;
import dev.giod.engine.region.Region;
import dev.giod.failure.Failure;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Takes an operator's word that what a node has found is the registered device, where its driver cannot tell. */
@Component
final class Confirmations {
    private final LocalDevices local;
    private final LocalDeviceRepository repository;

    Confirmations(LocalDevices local, LocalDeviceRepository repository) {
        this.local = local;
        this.repository = repository;
    }

    Mono<Void> confirm(Caller caller, String name) {
        return local.use(name).map(LocalDevice::region).flatMap(region -> {
            Mono<Void> confirmed = region.awaitsConfirmation()
                    ? repository
                            .confirm(caller, name, region.condition().reason())
                            .then(Mono.fromCompletionStage(region::confirm).take(LocalDevices.PATIENCE))
                    : Mono.empty();
            return confirmed.then(Mono.defer(() -> reportUp(region)));
        });
    }

    private Mono<Void> reportUp(Region region) {
        Condition condition = region.condition();
        if (!condition.isUp()) {
            throw Failure.conflict("not-confirmed", region.name() + " stays offline. " + condition.reason());
        }
        return local.named(region.name()).map(OpenDevice::report).orElseGet(Mono::empty);
    }
}
