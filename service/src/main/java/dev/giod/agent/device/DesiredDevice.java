package dev.giod.agent.device;

import static java.util.Objects.requireNonNullElse;

import dev.giod.access.Caller;
import dev.giod.api.model.DeviceRequest;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.region.Description;
import dev.giod.engine.region.DeviceSpec;
import dev.giod.engine.region.Region;
import dev.giod.failure.Failure;
import dev.giod.naming.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A device as a checked request wants it registered.
 *
 * @param config what the driver gets, which may have secrets written out
 * @param sealed what is stored and compared. Until {@link #with} it is the config as it came.
 * @param assumed the documents of members that a board's dry run takes for granted
 */
record DesiredDevice(
        Caller caller,
        String name,
        String pool,
        @Nullable String node,
        String driver,
        Map<String, Object> config,
        SealedConfig sealed,
        Map<String, String> labels,
        List<Map<String, Object>> assumed) {
    static final String BOARD = "board";
    private static final String DEFAULT_POOL = "default";
    static final String ON_ANOTHER_NODE = "device-on-another-node";

    static DesiredDevice of(Caller caller, String name, DeviceRequest request) {
        Map<String, Object> config = requireNonNullElse(request.getConfig(), Map.of());
        return new DesiredDevice(
                caller,
                Names.check("device", name),
                Names.check("pool", requireNonNullElse(request.getPool(), DEFAULT_POOL)),
                request.getNode(),
                request.getDriver(),
                config,
                new SealedConfig(config, Map.of()),
                Names.checkLabels(requireNonNullElse(request.getLabels(), Map.of())),
                requireNonNullElse(request.getAssume(), List.of()));
    }

    DesiredDevice with(SealedConfig toStore) {
        return new DesiredDevice(caller, name, pool, node, driver, config, toStore, labels, assumed);
    }

    /** The names of a board's members, as far as its config can be read. */
    List<String> members() {
        return driver.equals(BOARD) && config.get("members") instanceof Map<?, ?> members
                ? members.values().stream().map(String::valueOf).sorted().toList()
                : List.of();
    }

    /** The node of a member that a dry run assumes. */
    Optional<String> assumedNode() {
        return assumed.stream()
                .map(member -> member.get("node"))
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .findFirst();
    }

    void requireSameNode(StoredDevice stored) {
        if (node != null && !node.equals(stored.node())) {
            throw Failure.conflict(
                    ON_ANOTHER_NODE,
                    "Device " + stored.name() + " is on the node " + stored.node() + ". Delete it there first.");
        }
    }

    boolean opensAs(StoredDevice stored) {
        return driver.equals(stored.driver()) && sealed.values().equals(stored.config());
    }

    boolean samePath(StoredDevice stored) {
        return driver.equals(stored.driver())
                && Objects.equals(config.get("path"), stored.config().get("path"));
    }

    /** A name stays with its hardware, so that a new config can neither swap the disk nor mix two histories. */
    Identity expectedIdentity(StoredDevice stored) {
        boolean keeps = namesHardware(stored) || (samePath(stored) && config.containsKey("path"));
        return keeps ? stored.identity() : Identity.NONE;
    }

    /** Any key of a config may choose the medium, so only what the driver found can show that it is the same. */
    boolean keepsMedium(StoredDevice stored, Identity found) {
        String key = stored.identity().resourceKey();
        return driver.equals(stored.driver())
                && stored.identity().mismatch(found).isEmpty()
                && (namesHardware(stored) || (key != null && key.equals(found.resourceKey())));
    }

    private boolean namesHardware(StoredDevice stored) {
        Identity recorded = stored.identity();
        return driver.equals(stored.driver()) && (recorded.serial() != null || recorded.wwn() != null);
    }

    DeviceSpec spec(UUID id, Identity expected) {
        return new DeviceSpec(name, id.toString(), driver, config, expected);
    }

    Map<String, Object> row(UUID id) {
        var row = new HashMap<>(Map.of(
                "id", id, "name", name, "pool", pool, "driver", driver, "config", sealed.values(), "labels", labels));
        if (!assumed.isEmpty()) {
            row.put("assume", assumed);
        }
        return row;
    }

    Map<String, Object> row(UUID id, Region opened) {
        return row(id, opened.description().orElseThrow());
    }

    /** The row of a stored device that was opened with this config. */
    Map<String, Object> row(StoredDevice stored, Description found) {
        Map<String, Object> row = row(stored.id(), found);
        row.put("sameMedium", keepsMedium(stored, found.identity()));
        return row;
    }

    Map<String, Object> row(UUID id, Description found) {
        Map<String, Object> row = row(id);
        row.put("description", StoredDevice.describe(found));
        return row;
    }
}
