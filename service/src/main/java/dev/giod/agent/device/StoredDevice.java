package dev.giod.agent.device;

import dev.giod.engine.driver.Identity;
import dev.giod.engine.region.Description;
import dev.giod.engine.region.DeviceSpec;
import java.util.Map;
import java.util.UUID;

/**
 * A registered device, as much of it as opening it takes.
 *
 * @param fencedMillis for how much longer an earlier process of its node may be using it
 */
record StoredDevice(
        UUID id,
        String name,
        String node,
        String driver,
        Map<String, Object> config,
        Identity identity,
        long fencedMillis) {
    DeviceSpec spec() {
        return new DeviceSpec(name, id.toString(), driver, config, identity);
    }

    /** The form of the column {@code description}. */
    static Map<String, Object> describe(Description found) {
        return Map.of(
                "sizeBytes",
                found.sizeBytes(),
                "readOnly",
                found.readOnly(),
                "constraints",
                found.constraints(),
                "identity",
                found.identity(),
                "tests",
                found.tests(),
                "operations",
                found.operations(),
                "positions",
                found.positions());
    }
}
