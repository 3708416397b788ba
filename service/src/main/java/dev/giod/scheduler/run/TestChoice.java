package dev.giod.scheduler.run;

import dev.giod.engine.channel.Status;
import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.failure.Failure;
import dev.giod.naming.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the test that a request names. */
public final class TestChoice {
    private static final int MAX_NUMBER = 255;

    private TestChoice() {}

    /** The test, or a 422 that lists those that the device has. */
    static TestInfo of(Object nameOrNumber, String device, List<TestInfo> tests) {
        return find(nameOrNumber, tests)
                .orElseThrow(() -> Failure.of(
                        Status.NOT_SUPPORTED,
                        "Device " + device + " has no test " + Names.quote(nameOrNumber.toString()) + ". It has: "
                                + tests.stream().map(TestInfo::name).collect(Collectors.joining(", ")) + "."));
    }

    /** As {@link #of}, but a number that the device lacks is left for the engine to answer. */
    public static TestInfo forControlBlock(Object nameOrNumber, String device, List<TestInfo> tests) {
        if (find(nameOrNumber, tests).isEmpty()
                && nameOrNumber instanceof Integer number
                && number >= 0
                && number <= MAX_NUMBER) {
            return new TestInfo(number, number.toString(), "", false);
        }
        return of(nameOrNumber, device, tests);
    }

    static void checkConfirmed(TestInfo test, String device, @Nullable String confirm) {
        requireConfirmation(test, "the device's data", device, confirm);
    }

    static void checkConfirmedForPool(TestInfo test, String pool, @Nullable String confirm) {
        requireConfirmation(test, "the data of whichever device of the pool it gets", pool, confirm);
    }

    private static void requireConfirmation(TestInfo test, String what, String expected, @Nullable String confirm) {
        if (test.destructive() && !expected.equals(confirm)) {
            throw Failure.invalid(
                    "confirmation-needed",
                    "The test " + test.name() + " overwrites " + what + ". To run it, set confirm to \"" + expected
                            + "\".");
        }
    }

    private static Optional<TestInfo> find(Object nameOrNumber, List<TestInfo> tests) {
        String asked = nameOrNumber.toString();
        return tests.stream()
                .filter(test -> asked.equals(test.name()) || asked.equals(Integer.toString(test.number())))
                .findFirst();
    }
}
