package dev.giod.agent.binding;

import dev.giod.access.Caller;
import dev.giod.agent.device.LocalDevices;
import dev.giod.background.Background;
import dev.giod.engine.console.ConsoleLog;
import dev.giod.engine.region.Region;
import dev.giod.failure.Failure;
import dev.giod.naming.Names;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Records where each binding's part of a console's output begins and ends, and finds that part again. */
@Component
public final class ConsoleParts {
    /** A binding's part of the output of a device of this node. It has no end while the binding holds the console. */
    public record Part(Region region, OptionalLong from, OptionalLong to) {}

    private final FenceRepository repository;
    private final LocalDevices devices;
    private final Background background;

    ConsoleParts(FenceRepository repository, LocalDevices devices, Background background) {
        this.repository = repository;
        this.devices = devices;
        this.background = background;
    }

    /** Whoever may view the console may have any part of it. It fails with {@link OnAnotherNode} too. */
    public Mono<Part> find(String bindingId, Caller caller) {
        return Mono.defer(() -> repository.consolePart(Names.id("binding", bindingId)))
                .switchIfEmpty(Mono.error(() -> Names.unknown("binding", bindingId)))
                .flatMap(part -> devices.use(deviceOf(part, caller)).map(device -> {
                    if (!caller.mayUse(device.pool())) {
                        throw outOfScope(device.pool());
                    }
                    return new Part(device.region(), offset(part.from()), offset(part.to()));
                }));
    }

    void begin(LiveBinding binding) {
        logOf(binding.region()).ifPresent(log -> {
            long from = log.end();
            var stored = new CompletableFuture<Boolean>();
            binding.delayDrainUntil(stored);
            background.begin(
                    "Recording the log of " + binding.device(),
                    Mono.defer(() -> repository.beginConsolePart(binding.grant().id(), from))
                            .retryWhen(background.untilStored())
                            .doFinally(signal -> stored.complete(true)));
        });
    }

    /** For a binding that has drained, and has not let its device go yet. */
    Mono<Void> end(UUID bindingId, Region region) {
        return logOf(region)
                .map(log -> repository.endConsolePart(bindingId, log.end()))
                .orElseGet(Mono::empty);
    }

    private static Optional<ConsoleLog> logOf(Region region) {
        return region.capability(ConsoleLog.class);
    }

    private static String deviceOf(FenceRepository.ConsolePart part, Caller caller) {
        if (!caller.mayUse(part.pool())) {
            throw outOfScope(part.pool());
        }
        if (!part.granted()) {
            throw Failure.conflict("no-log", "The binding has had no device, so it has no log.");
        }
        String device = part.device();
        if (device == null) {
            throw Failure.gone("log-deleted", "The binding's device has been deleted, and its log with it.");
        }
        return device;
    }

    private static Failure outOfScope(String pool) {
        return Failure.forbidden("Your token is not for the pool " + pool + ". Ask an admin for one that is.");
    }

    private static OptionalLong offset(@Nullable Long stored) {
        return stored == null ? OptionalLong.empty() : OptionalLong.of(stored);
    }
}
