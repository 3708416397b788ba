package dev.giod.cli.apply;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.DevicesApi;
import dev.giod.cli.api.PoolsApi;
import dev.giod.cli.apply.Change.Kind;
import dev.giod.cli.client.ApiCall;
import dev.giod.cli.client.HttpExchange;
import dev.giod.cli.client.Model;
import dev.giod.cli.client.Pages;
import dev.giod.cli.client.Refusal;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.DeviceRequest;
import dev.giod.inventory.Inventory;
import dev.giod.inventory.InventoryException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file would change, found by a dry run of each of its entries. */
final class Plan {
    /** More than these would scroll the first ones away, and mostly repeat them. */
    private static final int MAX_FAULTS = 20;

    private final Service service;
    private final String fileName;
    private final Map<String, Model> pools = new HashMap<>();
    private final Map<String, Model> devices = new HashMap<>();
    private final Map<String, Change> byHardware = new HashMap<>();
    /** The board that the file gives each member. */
    private final Map<String, Inventory.Device> boards = new HashMap<>();

    /** Each device of the file as it will be. */
    private final Map<String, Model> planned = new HashMap<>();

    /** The members that are changed only after their boards have moved. */
    private final Set<String> late = new HashSet<>();

    private final Set<String> faulty = new HashSet<>();
    private final List<Change> changes = new ArrayList<>();
    private final Map<String, Change> impliedPools = new LinkedHashMap<>();
    private final List<String> report = new ArrayList<>();
    private final List<Failure> faults = new ArrayList<>();

    Plan(Service service, String fileName, Inventory inventory) {
        this.service = service;
        this.fileName = fileName;
        Pages.read(service, PoolsApi.listPools(), Pages.ALL).items().forEach(pool -> pools.put(pool.name(), pool));
        Pages.read(service, DevicesApi.listDevices(), Pages.ALL)
                .items()
                .forEach(device -> devices.put(device.name(), device));
        for (Inventory.Pool pool : inventory.pools()) {
            check(Kind.POOL, pool.line(), pool.name(), pool.rules(), pool.rules());
        }
        inventory.devices().forEach(device -> device.members().forEach(member -> boards.putIfAbsent(member, device)));
        // A board is checked against its members as they will be.
        inventory.devices().stream().filter(device -> !device.isBoard()).forEach(this::check);
        inventory.devices().stream().filter(Inventory.Device::isBoard).forEach(this::check);
    }

    private void check(Inventory.Device device) {
        if (device.members().stream().noneMatch(faulty::contains)) {
            var request = new DeviceRequest()
                    .driver(device.driver())
                    .config(device.config())
                    .pool(device.pool())
                    .labels(device.labels())
                    .node(device.node());
            List<Model> members = device.members().stream()
                    .map(planned::get)
                    .filter(Objects::nonNull)
                    .toList();
            var rehearsed = new LinkedHashMap<>(request.fields());
            if (!members.isEmpty()) {
                rehearsed.put("assume", members.stream().map(Model::fields).toList());
            }
            boolean movesWithBoard = movesWithBoard(device);
            if (movesWithBoard) {
                rehearsed.put(
                        "pool",
                        requireNonNull(devices.get(device.name())).fields().get("pool"));
                late.add(device.name());
            }
            check(Kind.DEVICE, device.line(), device.name(), request.fields(), rehearsed);
            members.forEach(member -> member.fields().put("board", device.name()));
        }
    }

    /** A member cannot change its pool alone, and need not where the file moves its board there too. */
    private boolean movesWithBoard(Inventory.Device device) {
        Inventory.Device board = boards.get(device.name());
        Model present = devices.get(device.name());
        return board != null
                && present != null
                && board.name().equals(present.fields().get("board"))
                && Objects.equals(board.pool(), device.pool())
                && !poolOf(device.pool()).equals(present.fields().get("pool"));
    }

    private static Object poolOf(@Nullable Object written) {
        return requireNonNullElse(written, "default");
    }

    List<Failure> faults() {
        return faults;
    }

    /** A line for each pool and device. */
    List<String> report() {
        return report;
    }

    /**
     * New pools come first, so that their devices never run under the default rules. What may not be undone in full
     * comes last: a new config empties a memory device, a board is switched off, and a new clean-up rule may wipe a disk.
     */
    List<Change> inOrder() {
        return changes.stream().sorted(Comparator.comparingInt(this::stageOf)).toList();
    }

    private int stageOf(Change change) {
        if (change.kind() == Kind.POOL) {
            return change.isNew() ? 0 : 6;
        }
        if ("board".equals(change.wanted().get("driver"))) {
            return change.isNew() ? 4 : 3;
        }
        return change.isNew() ? 1 : late.contains(change.name()) ? 5 : 2;
    }

    /** Pools that the file does not declare, and that the service will make for its devices. */
    List<Change> impliedPools() {
        return List.copyOf(impliedPools.values());
    }

    Failure faultOf(Change change, Failure cause) {
        String sentence = new InventoryException(change.line(), cause.sentence()).in(fileName);
        return new Failure(cause.status(), sentence);
    }

    private void check(Kind kind, int line, String name, Map<String, Object> wanted, Map<String, Object> rehearsed) {
        if (faults.size() == MAX_FAULTS) {
            return;
        }
        Model present = (kind == Kind.POOL ? pools : devices).get(name);
        var change = new Change(kind, line, name, wanted, present == null ? null : kind.settingsOf(present));
        try {
            Model after = rehearse(change, rehearsed);
            if (kind == Kind.DEVICE) {
                after.fields().put("pool", poolOf(wanted.get("pool")));
                planned.put(name, after);
            }
            note(change, after);
        } catch (Refusal refusal) {
            if (refusal.code().equals("forbidden")) {
                throw refusal;
            }
            faulty.add(name);
            // A path that is not allowed is the file's fault, and not the token's.
            boolean notAllowed = refusal.code().equals("not-allowed");
            faults.add(faultOf(change, notAllowed ? new Failure(ExitStatus.BAD_INPUT, refusal.sentence()) : refusal));
        }
    }

    private Model rehearse(Change change, Map<String, Object> body) {
        ApiCall<?> call = change.put(body, true);
        try (HttpExchange exchange = service.open(call)) {
            String hardware = exchange.header("Hardware-Key");
            Change twin = hardware == null ? null : byHardware.putIfAbsent(hardware, change);
            if (twin != null) {
                String sentence =
                        "This is the same device as " + twin.name() + " on line " + twin.line() + ": keep one.";
                faults.add(faultOf(change, Failure.badInput(sentence)));
            }
            return service.answer(call, exchange);
        }
    }

    private void note(Change change, Model after) {
        if (change.kind() == Kind.POOL) {
            pools.put(change.name(), after);
        } else if (after.fields().get("pool") instanceof String pool && pools.putIfAbsent(pool, new Model()) == null) {
            impliedPools.put(pool, new Change(Kind.POOL, change.line(), pool, Map.of(), null));
            report.add("pool " + pool + " created");
        }
        boolean same = change.kind().settingsOf(after).equals(change.before());
        report.add(change.subject() + (same ? " unchanged" : change.isNew() ? " created" : " changed"));
        if (!same) {
            changes.add(change);
        }
    }
}
