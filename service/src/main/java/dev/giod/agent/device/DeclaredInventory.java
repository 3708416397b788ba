package dev.giod.agent.device;

import dev.giod.access.Caller;
import dev.giod.api.model.Device;
import dev.giod.api.model.DeviceRequest;
import dev.giod.api.model.PoolRequest;
import dev.giod.background.Background;
import dev.giod.failure.Causes;
import dev.giod.failure.Failure;
import dev.giod.inventory.Inventory;
import dev.giod.inventory.InventoryException;
import dev.giod.naming.Names;
import dev.giod.scheduler.node.ThisNode;
import dev.giod.scheduler.pool.Pools;
import dev.giod.start.StartRefused;
import java.io.FileInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * Applies {@code giod.inventory} at start: its pools, and the devices of this node. A fault of the file stops the
 * start before anything is stored. A device that cannot be had now is tried again until it can.
 */
@Component
@Order(LocalDevices.ORDER + 2)
final class DeclaredInventory implements ApplicationRunner {
    private static final Logger log = LoggerFactory.getLogger(DeclaredInventory.class);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(2);
    /** How long the start waits for all devices to be checked, and again for them to be registered. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private static final int OPENINGS_AT_ONCE = 8;

    @ConfigurationProperties("giod")
    record Settings(@Nullable String inventory) {}

    private final String fileName;
    private final Inventory inventory;
    private final Pools pools;
    private final Registration registration;
    private final DryRuns dryRuns;
    private final ThisNode self;
    private final Background background;
    private final JsonMapper json;

    DeclaredInventory(
            Settings settings,
            Pools pools,
            Registration registration,
            DryRuns dryRuns,
            ThisNode self,
            Background background,
            JsonMapper json) {
        this.fileName = settings.inventory() == null ? "" : settings.inventory();
        this.inventory = fileName.isEmpty() ? new Inventory(List.of(), List.of()) : read(fileName);
        this.pools = pools;
        this.registration = registration;
        this.dryRuns = dryRuns;
        this.self = self;
        this.background = background;
        this.json = json;
    }

    private static Inventory read(String fileName) {
        try (var in = new FileInputStream(fileName)) {
            return Inventory.read(fileName, in);
        } catch (InventoryException e) {
            throw new StartRefused(e.in(fileName), e);
        } catch (IOException e) {
            throw new StartRefused("The file of giod.inventory cannot be read: " + e.getMessage() + ".", e);
        }
    }

    @Override
    public void run(ApplicationArguments arguments) {
        inventory.devices().forEach(this::checkNames);
        Flux<Inventory.Device> ours = Flux.fromIterable(inventory.devices()).filter(this::isOurs);
        Flux<Inventory.Device> boards = ours.filter(Inventory.Device::isBoard);
        Flux<Inventory.Device> others = ours.filter(device -> !device.isBoard());
        putPools(true);
        var planned = new ConcurrentHashMap<String, Device>();
        others.flatMap(device -> check(device, requestFor(device)), OPENINGS_AT_ONCE)
                .doOnNext(document -> planned.put(document.getName(), document))
                .thenMany(boards.concatMap(board -> checkBoard(board, planned)))
                .take(PATIENCE)
                .blockLast();
        putPools(false);
        Mono<Void> firstTries = others.flatMap(this::register, OPENINGS_AT_ONCE)
                .thenMany(boards.flatMap(this::register, OPENINGS_AT_ONCE))
                .then()
                .cache();
        background.begin("Applying giod.inventory", firstTries);
        firstTries.take(PATIENCE).block();
    }

    /** Those of other nodes too, since a misspelt node would otherwise drop its device in silence. */
    private void checkNames(Inventory.Device device) {
        try {
            DesiredDevice.of(Caller.GIOD, device.name(), requestFor(device));
            if (device.node() != null) {
                Names.check("node", device.node());
            }
        } catch (Failure failure) {
            throw refusal(device.line(), failure);
        }
    }

    private void putPools(boolean dryRun) {
        for (Inventory.Pool pool : inventory.pools()) {
            PoolRequest request = json.convertValue(pool.rules(), PoolRequest.class);
            Mono.defer(() -> pools.put(Caller.GIOD, pool.name(), request, dryRun))
                    .onErrorMap(error -> Causes.isOutage(error)
                            ? new StartRefused(Causes.explain(error), error)
                            : refusal(pool.line(), Failure.from(error)))
                    .block();
        }
    }

    private boolean isOurs(Inventory.Device device) {
        return device.node() == null || device.node().equals(self.name());
    }

    /** A board waits for a member that is ours and cannot be had now, and is checked when that has come. */
    private Mono<Device> checkBoard(Inventory.Device board, Map<String, Device> planned) {
        if (inventory.devices().stream()
                .anyMatch(device -> board.members().contains(device.name())
                        && isOurs(device)
                        && !device.isBoard()
                        && !planned.containsKey(device.name()))) {
            return Mono.empty();
        }
        List<Map<String, Object>> members = board.members().stream()
                .map(planned::get)
                .filter(Objects::nonNull)
                .map(member -> json.convertValue(member, new TypeReference<Map<String, Object>>() {}))
                .toList();
        return check(board, requestFor(board).assume(members));
    }

    private Mono<Device> check(Inventory.Device device, DeviceRequest request) {
        return dryRuns.put(Caller.GIOD, device.name(), request)
                .map(trial -> trial.saved().document())
                .onErrorResume(error -> {
                    Failure failure = Failure.from(error);
                    boolean faultOfTheFile =
                            failure.kind() == Failure.Kind.INVALID || failure.kind() == Failure.Kind.FORBIDDEN;
                    return faultOfTheFile ? Mono.error(refusal(device.line(), failure)) : Mono.empty();
                });
    }

    /** Completes after the first try. */
    private Mono<Void> register(Inventory.Device device) {
        var lastComplaint = new AtomicReference<>("");
        Mono<Void> attempt = Mono.defer(() -> registration.put(Caller.GIOD, device.name(), requestFor(device)))
                .then()
                // Every node of a DaemonSet has the same file, and the first that finds a device with no node keeps it.
                .onErrorComplete(error ->
                        device.node() == null && Failure.from(error).code().equals(DesiredDevice.ON_ANOTHER_NODE))
                .doOnError(error -> {
                    String detail = Causes.explain(error);
                    if (!detail.equals(lastComplaint.getAndSet(detail))) {
                        log.warn("Device {} of giod.inventory is not applied yet: {}", device.name(), detail);
                    }
                });
        Mono<Void> later = attempt.delaySubscription(RETRY_PAUSE)
                .retryWhen(Retry.indefinitely())
                .takeUntilOther(background.stopping());
        return attempt.doOnError(error -> background.begin("Registering " + device.name(), later))
                .onErrorComplete();
    }

    /** The config goes through JSON as a request's does, so that its numbers equal those that are stored. */
    private DeviceRequest requestFor(Inventory.Device device) {
        Map<String, Object> config = json.readValue(json.writeValueAsString(device.config()), new TypeReference<>() {});
        return new DeviceRequest(device.driver())
                .config(config)
                .pool(device.pool())
                .labels(device.labels())
                .node(self.name());
    }

    private StartRefused refusal(int line, Failure failure) {
        return new StartRefused(new InventoryException(line, failure.detail()).in(fileName), failure);
    }
}
