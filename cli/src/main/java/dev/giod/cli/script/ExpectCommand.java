package dev.giod.cli.script;

import dev.giod.cli.binding.DeviceCommand;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Service;
import dev.giod.cli.console.PipedInput;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.BindingMode;
import dev.giod.cli.model.ExpectResult;
import dev.giod.cli.terminal.Terminal;
import java.time.Duration;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Wait until a console prints what matches, and print that. The next wait begins after it.")
public final class ExpectCommand extends DeviceCommand {
    @Parameters(paramLabel = "PATTERN", description = "A regular expression, in the syntax of RE2.")
    private String pattern = "";

    @Option(
            names = {"-F", "--literal"},
            description = "The pattern is plain text.")
    private boolean literal;

    @Option(names = "--ignore-colors", description = "Leave colour codes and other escape sequences out of the search.")
    private boolean ignoreColors;

    @Option(names = "--send", paramLabel = "TEXT", description = "Type this after the match. " + Keystrokes.HELP)
    private String answer = "";

    @Option(names = "--within", paramLabel = "SECONDS", description = "Give up after this long, with status 124 (30).")
    private long withinSeconds = 30;

    @Option(names = "--json", description = "Print the match, its groups and the output before it.")
    private boolean json;

    @Override
    protected int run(Service service) {
        byte[] keys = Keystrokes.of(answer);
        Duration within = Waits.limit(withinSeconds, Waits.MAX_SECONDS);
        if (pattern.isEmpty()) {
            throw Failure.badInput("The pattern is empty: give what to wait for.");
        }
        try (HeldBinding held =
                hold(service, keys.length == 0 ? BindingMode.SHARED : BindingMode.EXCLUSIVE, "console")) {
            var waits = new Waits(held);
            ExpectResult result =
                    waits.await(literal ? Pattern.quote(pattern) : pattern, waits.mark(), within, ignoreColors);
            if (keys.length > 0) {
                PipedInput.type(held, keys);
            }
            if (json) {
                Terminal.printJson(result);
            } else {
                Terminal.print(result.match().stripTrailing());
            }
        }
        return ExitStatus.OK.code();
    }
}
