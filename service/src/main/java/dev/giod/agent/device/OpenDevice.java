package dev.giod.agent.device;

import dev.giod.background.Background;
import dev.giod.background.Reconciler;
import dev.giod.engine.region.Condition;
import dev.giod.engine.region.Region;
import dev.giod.scheduler.node.ThisNode;
import java.util.UUID;
import reactor.core.publisher.Mono;

/** A device that has a region on this node. It keeps the database told of whether the device works. */
public final class OpenDevice {
    private final UUID id;
    private final Region region;
    private final LocalDeviceRepository repository;
    private final ThisNode self;
    private final Reconciler reporter;
    private volatile boolean muted;

    OpenDevice(UUID id, Region region, LocalDeviceRepository repository, ThisNode self, Background background) {
        this.id = id;
        this.region = region;
        this.repository = repository;
        this.self = self;
        this.reporter = background.reconciler("Reporting the state of " + region.name(), this::sendReport);
        region.watch(condition -> reporter.wake());
    }

    public UUID id() {
        return id;
    }

    public Region region() {
        return region;
    }

    /** Completes when the database has the device's present condition. */
    public Mono<Void> report() {
        return reporter.run();
    }

    /** Stops reports, and completes when none is on its way. */
    Mono<Void> mute() {
        return Mono.defer(() -> {
            muted = true;
            return reporter.run();
        });
    }

    void unmute() {
        muted = false;
        reporter.wake();
    }

    private Mono<Void> sendReport() {
        Condition condition = region.condition();
        if (muted || condition.state() == Condition.State.CLOSED) {
            return Mono.empty();
        }
        boolean up = condition.isUp();
        return repository.report(
                id,
                self.instance(),
                up ? null : condition.reason(),
                up ? null : condition.status(),
                up ? region.description().map(StoredDevice::describe).orElse(null) : null);
    }
}
