package dev.giod.engine.region;

import dev.giod.engine.channel.Constraints;
import dev.giod.engine.channel.Op;
import dev.giod.engine.driver.CustomOperation;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.RandomAccessDevice;
import dev.giod.engine.driver.SwitchDevice;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A device from its opening to its closing: what it said of itself, checked once, and the mailbox in front of it. */
final class Opening {
    private static final int MAX_CONCURRENCY = 64;
    private static final int MAX_POSITIONS = 64;
    private static final List<Integer> RANDOM_ACCESS_OPERATIONS =
            List.of(Op.FLUSH, Op.ZERO, Op.DISCARD, Op.EXTENTS, Op.CHECKSUM, Op.READ_MEDIUM);

    private final DeviceRegion region;
    private final Device device;
    private final DriverContext context;
    private final Map<Integer, DeviceTest> tests = new TreeMap<>();
    private final Map<Integer, CustomOperation> operations = new TreeMap<>();
    private final Description description;
    private final @Nullable Medium medium;
    private final int sectorBytes;
    private final Mailbox mailbox;
    private final JobQueue.Lane writeLane = new JobQueue.Lane();

    Opening(DeviceRegion region, Device device, DriverContext context) {
        this.region = region;
        this.device = device;
        this.context = context;
        Constraints constraints = device.constraints();
        long sizeBytes = 0;
        int concurrency = 1;
        if (device instanceof RandomAccessDevice random) {
            sizeBytes = random.sizeBytes();
            require(sizeBytes > 0, "its size must be above 0");
            require(constraints.granularityBytes() <= Medium.UNIT_BYTES, "its granularity must be at most 1 MiB");
            require(sizeBytes % constraints.granularityBytes() == 0, "its size must be a multiple of its granularity");
            concurrency = constraints.noReorder() ? 1 : Math.max(1, Math.min(random.concurrency(), MAX_CONCURRENCY));
            medium = new Medium(random, constraints);
        } else {
            medium = null;
        }
        for (DeviceTest test : device.tests()) {
            require(tests.put(test.info().number(), test) == null, "two of its tests have one number");
        }
        require(tests.isEmpty() || tests.containsKey(0), "it has tests but no test 0");
        for (CustomOperation operation : device.operations()) {
            require(operations.put(operation.code(), operation) == null, "two of its operations have one code");
        }
        sectorBytes = medium == null ? 0 : medium.device.sectorBytes();
        description = describe(sizeBytes, constraints);
        mailbox = new Mailbox(region.lock, region.environment.threads(), concurrency, this::fail, this::drained);
    }

    DeviceRegion region() {
        return region;
    }

    int sectorBytes() {
        return sectorBytes;
    }

    Device device() {
        return device;
    }

    DriverContext context() {
        return context;
    }

    Description description() {
        return description;
    }

    Mailbox mailbox() {
        return mailbox;
    }

    /** Null for a device without a size. */
    @Nullable
    Medium medium() {
        return medium;
    }

    JobQueue.Lane writeLane() {
        return writeLane;
    }

    @Nullable
    DeviceTest test(int number) {
        return tests.get(number);
    }

    @Nullable
    CustomOperation operation(int code) {
        return operations.get(code);
    }

    /** Takes the device down, because it is gone or its driver is at fault. */
    void fail(Throwable cause) {
        region.takeDown(this, Failures.conditionOf(region, cause));
    }

    private void drained(Condition why) {
        synchronized (region.lock) {
            region.bindings.all().forEach(binding -> binding.durability().deviceClosed());
        }
        region.lifecycle().drained(this, why);
    }

    private Description describe(long sizeBytes, Constraints constraints) {
        var names = new TreeMap<Integer, String>();
        List<String> positions = device instanceof SwitchDevice named ? checked(named.positions()) : List.of();
        List<Integer> unsized = positions.isEmpty() ? List.of(Op.FLUSH) : List.of(Op.FLUSH, Op.SWITCH, Op.POSITION);
        for (int code : sizeBytes > 0 ? RANDOM_ACCESS_OPERATIONS : unsized) {
            names.put(code, Op.nameOf(code).orElseThrow());
        }
        operations.forEach((code, operation) -> names.put(code, operation.name()));
        require(Set.copyOf(names.values()).size() == names.size(), "two of its operations have one name");
        Identity told = device.identity();
        return new Description(
                sizeBytes,
                device.readOnly(),
                constraints,
                new Identity(told.serial(), told.wwn(), told.model(), sizeBytes, told.resourceKey()),
                tests.values().stream().map(DeviceTest::info).toList(),
                names.entrySet().stream()
                        .map(entry -> new Description.Operation(entry.getKey(), entry.getValue()))
                        .toList(),
                positions);
    }

    private static List<String> checked(List<String> positions) {
        require(positions.size() >= 2 && positions.size() <= MAX_POSITIONS, "it must have 2 to 64 positions");
        require(Set.copyOf(positions).size() == positions.size(), "two of its positions have one name");
        positions.forEach(name -> require(name.matches(SwitchDevice.POSITION_NAME), "a position is called " + name));
        return positions;
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalStateException("The device is described wrongly: " + problem + ".");
        }
    }
}
