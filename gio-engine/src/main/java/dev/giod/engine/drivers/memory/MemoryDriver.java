package dev.giod.engine.drivers.memory;

import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Driver;
import java.io.IOException;

/** A device of {@code sizeBytes} in off-heap memory. Its data survives a reopening, and not a restart. */
public final class MemoryDriver implements Driver {
    @Override
    public String name() {
        return "memory";
    }

    @Override
    public Device open(Config config, DeviceContext context) throws IOException {
        long sizeBytes = config.allowOnly("sizeBytes").number("sizeBytes", 1, Long.MAX_VALUE);
        context.reserveMemory(sizeBytes);
        return new MemoryDevice(context.keep(SparsePages.class, () -> new SparsePages(sizeBytes)), sizeBytes, context);
    }
}
