package dev.giod.engine;

import dev.giod.engine.buffer.BufferPool;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.Host;
import dev.giod.engine.region.RegionSettings;
import dev.giod.engine.region.Regions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An engine's settings. By default it may open nothing but what it keeps itself. */
public final class EngineBuilder {
    final Path dataDirectory;
    final List<Driver> drivers = new ArrayList<>();
    final List<Path> secretDirectories = new ArrayList<>();
    long bufferPoolBytes = 256L << 20;
    long deviceMemoryBytes = 256L << 20;
    List<String> allowedPaths = List.of();
    List<String> allowedHosts = List.of();
    Map<String, String> programs = Map.of();
    String nodeName = "localhost";
    String smartctl = "smartctl";
    Path systemRoot = Path.of("/");
    ClassLoader classLoader = Engine.class.getClassLoader();

    @Nullable
    Path pluginDirectory;

    Duration hangThreshold = Duration.ofSeconds(60);
    Duration probeInterval = Duration.ofSeconds(2);
    Duration firstReopenDelay = Duration.ofMillis(100);
    Duration maxReopenDelay = Duration.ofSeconds(5);

    EngineBuilder(Path dataDirectory) {
        this.dataDirectory = dataDirectory.toAbsolutePath();
        secretDirectories.add(this.dataDirectory.resolve("secrets"));
    }

    /** The budget of {@link BufferPool}: 256 MiB by default. One buffer may take half of it. */
    public EngineBuilder bufferPoolBytes(long bytes) {
        bufferPoolBytes = bytes;
        return this;
    }

    /** The most that all {@code memory} and {@code pipe} devices may hold together, off-heap: 256 MiB by default. */
    public EngineBuilder deviceMemoryBytes(long bytes) {
        deviceMemoryBytes = bytes;
        return this;
    }

    /** Globs for real paths. {@code *} stays within a folder and {@code **} crosses folders. */
    public EngineBuilder allowedPaths(List<String> globs) {
        allowedPaths = List.copyOf(globs);
        return this;
    }

    /** Patterns of {@code host:port}. The host may contain {@code *}; the port is a number, a range or {@code *}. */
    public EngineBuilder allowedHosts(List<String> patterns) {
        allowedHosts = List.copyOf(patterns);
        return this;
    }

    /** The programs that drivers may run: absolute paths, by the names that configs use. */
    public EngineBuilder programs(Map<String, String> pathsByName) {
        programs = Map.copyOf(pathsByName);
        return this;
    }

    public EngineBuilder nodeName(String name) {
        nodeName = name;
        return this;
    }

    public EngineBuilder smartctl(String command) {
        smartctl = command;
        return this;
    }

    /** See {@link Host#systemRoot}. */
    public EngineBuilder systemRoot(Path root) {
        systemRoot = root;
        return this;
    }

    /** Where drivers are looked for. The default is the engine's own class loader. */
    public EngineBuilder classLoader(ClassLoader loader) {
        classLoader = loader;
        return this;
    }

    /**
     * A folder whose jars are searched for drivers too. It need not exist. Each plug-in sees only the JDK, the driver
     * API and the folder's libraries. One that cannot be loaded is logged and skipped.
     */
    public EngineBuilder pluginDirectory(Path directory) {
        pluginDirectory = directory;
        return this;
    }

    /**
     * Adds a folder in which {@code {"secret": NAME}} in a config is the file {@code NAME}. It is searched before those
     * that were added earlier, and {@code secrets} in the data directory is searched last.
     */
    public EngineBuilder secretDirectory(Path directory) {
        secretDirectories.add(0, directory.toAbsolutePath());
        return this;
    }

    /** Adds a driver, in place of any that is found under its name. */
    public EngineBuilder driver(Driver driver) {
        drivers.add(driver);
        return this;
    }

    /** How long a driver call may be silent before its device is not responding: 60 seconds by default. */
    public EngineBuilder hangThreshold(Duration threshold) {
        hangThreshold = positive(threshold);
        return this;
    }

    /** How often an idle device is probed: every 2 seconds by default. */
    public EngineBuilder probeInterval(Duration interval) {
        probeInterval = positive(interval);
        return this;
    }

    /** The wait before a device that is down is tried again. By default it doubles from 100 ms to 5 seconds. */
    public EngineBuilder reopenDelay(Duration first, Duration max) {
        firstReopenDelay = positive(first);
        maxReopenDelay = positive(max);
        return this;
    }

    /**
     * Finds the drivers and starts the engine.
     *
     * @throws IllegalArgumentException with a sentence that names a bad pattern, folder or driver
     */
    public Engine build() {
        var settings = new RegionSettings(
                dataDirectory,
                List.copyOf(secretDirectories),
                deviceMemoryBytes,
                hangThreshold,
                probeInterval,
                firstReopenDelay,
                maxReopenDelay);
        var host = new LocalHost(this);
        DriverLoader.Found found = DriverLoader.load(this);
        return new LocalEngine(
                new BufferPool(bufferPoolBytes), new Regions(host, found.drivers(), found.skipped(), settings));
    }

    private static Duration positive(Duration duration) {
        if (duration.isNegative() || duration.isZero()) {
            throw new IllegalArgumentException("A duration must be above zero, unlike " + duration + ".");
        }
        return duration;
    }
}
