package dev.giod.engine.region;

import dev.giod.engine.channel.Constraints;
import dev.giod.engine.channel.Op;
import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.driver.Identity;
import java.util.List;
import java.util.OptionalInt;

/**
 * What an open device is and can do.
 *
 * @param sizeBytes 0 for a sequential device or a switch
 * @param operations its custom operations, the engine's and the driver's
 * @param positions those of a switch, and else none
 */
public record Description(
        long sizeBytes,
        boolean readOnly,
        Constraints constraints,
        Identity identity,
        List<TestInfo> tests,
        List<Operation> operations,
        List<String> positions) {

    /** A custom operation. The code includes its direction bits. */
    public record Operation(int code, String name) {}

    public Description {
        tests = List.copyOf(tests);
        operations = List.copyOf(operations);
        positions = List.copyOf(positions);
    }

    /** Of a device that is not a switch. */
    public Description(
            long sizeBytes,
            boolean readOnly,
            Constraints constraints,
            Identity identity,
            List<TestInfo> tests,
            List<Operation> operations) {
        this(sizeBytes, readOnly, constraints, identity, tests, operations, List.of());
    }

    public boolean isSwitch() {
        return !positions.isEmpty();
    }

    /** Whether it has no size, which is true of a switch too. */
    public boolean isSequential() {
        return sizeBytes == 0;
    }

    /** The code of one of this device's operations, or of any that {@link Op} names. */
    public OptionalInt opNamed(String name) {
        for (Operation operation : operations) {
            if (operation.name().equals(name)) {
                return OptionalInt.of(operation.code());
            }
        }
        return Op.named(name);
    }
}
