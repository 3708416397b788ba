package dev.giod.engine;

import dev.giod.engine.buffer.BufferPool;
import dev.giod.engine.driver.Candidate;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.TestRules;
import dev.giod.engine.region.DeviceSpec;
import dev.giod.engine.region.Region;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.function.UnaryOperator;

/**
 * The way in: a buffer pool, the drivers, and a region for each open device. Every method is thread-safe, and only
 * {@link #close} blocks.
 */
public interface Engine extends AutoCloseable {

    /** Begins an engine whose drivers keep their images and logs in {@code devices/} under this folder. */
    static EngineBuilder builder(Path dataDirectory) {
        return new EngineBuilder(dataDirectory);
    }

    BufferPool buffers();

    /** The names of the drivers that were found, sorted. */
    List<String> drivers();

    /** What the driver says of its tests. There are none for a driver that was not found. */
    List<TestRules> testRules(String driver);

    /**
     * A config that is safe to store and show: each secret that is written out in it is replaced by {@code {"secret":
     * NAME}}. The caller gives each its name, and puts it where {@link EngineBuilder#secretDirectory} says.
     */
    Map<String, Object> withSecretReferences(String driver, Map<String, ?> config, UnaryOperator<String> nameOfSecret);

    /**
     * Opens a device that a user is adding. The stage fails with an {@link OpenException}, and then nothing is left
     * open and a storage folder that this call made is gone again.
     */
    CompletionStage<Region> register(DeviceSpec device);

    /**
     * Opens a device that was registered earlier. The stage completes after the first try, and a device that could not
     * be opened starts down and is retried with back-off. It fails only if the storage id already has a region, or the
     * engine is closed.
     */
    CompletionStage<Region> restore(DeviceSpec device);

    /** Closes a removed device's region, if it has one, and then deletes what its driver kept. */
    CompletionStage<Void> forget(String storageId);

    /** What the drivers see on this host, less what is open here. */
    CompletionStage<List<Candidate>> candidates();

    /** Closes every region, and waits at most ten seconds for driver calls to end. */
    @Override
    void close();
}
