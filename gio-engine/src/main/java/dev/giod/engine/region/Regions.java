package dev.giod.engine.region;

import dev.giod.engine.driver.Candidate;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.ConfigException;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.Host;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.TestRules;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * All regions of one engine, and the clock that watches them. Clients reach it through the engine.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know this standard tag
public final class Regions implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Regions.class.getName());
    private static final Duration MAX_CLOSE_WAIT = Duration.ofSeconds(10);
    private static final Duration MAX_HANG_CHECK_INTERVAL = Duration.ofSeconds(1);
    /** A device that is slow to open does not hold up a restart for longer than this. */
    private static final Duration MAX_RESTORE_WAIT = Duration.ofSeconds(5);

    private final Environment environment;
    private final Map<String, Driver> drivers;
    private final List<String> skippedPlugins;
    private final Map<String, DeviceRegion> byStorageId = new ConcurrentHashMap<>();
    private boolean closed;

    public Regions(Host host, Collection<Driver> drivers, List<String> skippedPlugins, RegionSettings settings) {
        this.skippedPlugins = List.copyOf(skippedPlugins);
        var threads = new Threads();
        this.environment = new Environment(
                host,
                settings,
                threads,
                new GrowingExecutor(threads),
                new Reservations(settings.deviceMemoryBytes()),
                new ConcurrentHashMap<>());
        this.drivers = new TreeMap<>(drivers.stream().collect(Collectors.toMap(Driver::name, driver -> driver)));
        Duration hangCheck = Collections.min(List.of(settings.hangThreshold().dividedBy(4), MAX_HANG_CHECK_INTERVAL));
        threads.every(hangCheck, () -> byStorageId.values().forEach(DeviceRegion::checkForHang));
        threads.every(settings.probeInterval(), () -> byStorageId.values().forEach(DeviceRegion::probeSoon));
    }

    public List<String> drivers() {
        return List.copyOf(drivers.keySet());
    }

    public List<TestRules> testRules(String driver) {
        Driver found = drivers.get(driver);
        return found == null ? List.of() : found.testRules();
    }

    public Map<String, Object> withSecretReferences(
            String driver, Map<String, ?> config, UnaryOperator<String> nameOfSecret) {
        return new SecretKeys(driverNamed(driver)).withReferences(config, nameOfSecret);
    }

    public CompletionStage<Region> register(DeviceSpec spec) {
        return add(spec).thenCompose(region -> region.lifecycle().register().thenApply(ignored -> region));
    }

    public CompletionStage<Region> restore(DeviceSpec spec) {
        return add(spec)
                .thenCompose(
                        region -> region.lifecycle().restore(MAX_RESTORE_WAIT).thenApply(ignored -> region));
    }

    public CompletionStage<Void> forget(String storageId) {
        DeviceSpec.checkStorageId(storageId);
        Region region = byStorageId.get(storageId);
        CompletionStage<Void> gone = region == null ? CompletableFuture.completedFuture(null) : region.close();
        return gone.thenRunAsync(
                () -> Storage.delete(environment.storageOf(storageId)), environment.lifecycleExecutor());
    }

    public CompletionStage<List<Candidate>> candidates() {
        return CompletableFuture.supplyAsync(
                () -> drivers.values().stream()
                        .flatMap(driver -> candidatesOf(driver).stream())
                        .filter(seen -> !environment
                                .reservations()
                                .isReserved(seen.identity().resourceKey()))
                        .toList(),
                environment.threads()::run);
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        CompletableFuture.allOf(byStorageId.values().stream()
                        .map(region -> region.close().toCompletableFuture())
                        .toArray(CompletableFuture[]::new))
                .completeOnTimeout(null, MAX_CLOSE_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        for (Region stuck : byStorageId.values()) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Device {0} stays open: a driver call has not returned.",
                    stuck.name());
        }
        environment.threads().close();
    }

    private synchronized CompletableFuture<DeviceRegion> add(DeviceSpec spec) {
        if (closed) {
            return CompletableFuture.failedFuture(
                    new OpenException(OpenException.Reason.FAILED, "The engine is closed."));
        }
        var region = new DeviceRegion(
                environment, spec, driverNamed(spec.driver()), () -> byStorageId.remove(spec.storageId()));
        Region other = byStorageId.putIfAbsent(spec.storageId(), region);
        if (other != null) {
            return CompletableFuture.failedFuture(new OpenException(
                    OpenException.Reason.ALREADY_OPEN, "Device '" + other.name() + "' is still open: close it first."));
        }
        return CompletableFuture.completedFuture(region);
    }

    private Driver driverNamed(String name) {
        Driver driver = drivers.get(name);
        return driver != null ? driver : new UnknownDriver(name, drivers(), skippedPlugins);
    }

    /** One driver's trouble must not hide what the others see. */
    private List<Candidate> candidatesOf(Driver driver) {
        try {
            return driver.candidates(environment.host());
        } catch (IOException | RuntimeException | LinkageError e) {
            LOG.log(System.Logger.Level.WARNING, "The " + driver.name() + " driver could not list its candidates.", e);
            return List.of();
        }
    }

    /** Lets a device whose plug-in is gone be restored, and say why it is down. */
    private record UnknownDriver(String name, List<String> known, List<String> skipped) implements Driver {
        @Override
        public Device open(Config config, DeviceContext context) {
            String missing = "There is no driver '" + name + "': use " + String.join(", ", known) + ". ";
            throw new ConfigException((missing + String.join(" ", skipped)).strip());
        }
    }
}
