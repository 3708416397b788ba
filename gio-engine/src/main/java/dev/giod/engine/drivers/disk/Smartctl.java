package dev.giod.engine.drivers.disk;

import dev.giod.engine.drivers.Program;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The smartctl of one device. */
final class Smartctl {
    private final String path;
    private final Program program =
            new Program("smartctl", "install smartmontools 7 or later, or set giod.diagnostics.smartctl");

    Smartctl(String path) {
        this.path = path;
    }

    Program.Output run(List<String> arguments, Duration timeout, BooleanSupplier cancelled) throws Program.Failure {
        var command = new ArrayList<>(List.of(path));
        command.addAll(arguments);
        return program.run(
                new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD), timeout, cancelled);
    }
}
