package dev.giod.engine.region;

import dev.giod.engine.driver.Host;
import java.nio.file.Path;

/** What all regions of an engine share. */
record Environment(
        Host host,
        RegionSettings settings,
        Threads threads,
        GrowingExecutor lifecycleExecutor,
        Reservations reservations) {

    Path storageOf(String storageId) {
        return settings.dataDirectory().resolve("devices").resolve(storageId);
    }
}
