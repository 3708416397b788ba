package dev.giod.engine.region;

import dev.giod.engine.driver.Host;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** What all regions of an engine share. */
record Environment(
        Host host,
        RegionSettings settings,
        Threads threads,
        GrowingExecutor lifecycleExecutor,
        Reservations reservations,
        Map<String, Semaphore> turns) {
    /** Lets one call at a time through to a switch's controller. */
    Semaphore turnAt(String controller) {
        return turns.computeIfAbsent(controller, key -> new Semaphore(1, true));
    }

    Path storageOf(String storageId) {
        return settings.dataDirectory().resolve("devices").resolve(storageId);
    }
}
