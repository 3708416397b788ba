package dev.giod.cli.script;

import dev.giod.cli.binding.DeviceCommand;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.BindingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Run a command in the shell or the U-Boot on a console. It prints the output, and exits with the status.")
public final class ExecCommand extends DeviceCommand {
    private static final long MAX_SECONDS = 30L * 24 * 3600;

    @Option(
            names = "--within",
            paramLabel = "SECONDS",
            description = "Interrupt it after this long, with status 124 (600).")
    private long withinSeconds = 600;

    @Parameters(
            paramLabel = "COMMAND",
            arity = "1..*",
            description = "The command line, after --. Its words are joined with spaces.")
    private List<String> words = new ArrayList<>();

    @Override
    protected int run(Service service) {
        String command = String.join(" ", words);
        Duration within = Waits.limit(withinSeconds, MAX_SECONDS);
        if (command.isBlank()) {
            throw Failure.badInput("The command is empty: give one after --.");
        }
        try (HeldBinding held = hold(service, BindingMode.EXCLUSIVE, "console")) {
            return new RemoteShell(held).run(command, within);
        }
    }
}
