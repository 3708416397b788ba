package dev.giod.cli.console;

import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.api.ConsolesApi;
import dev.giod.cli.api.DevicesApi;
import dev.giod.cli.binding.DeviceCommand;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.EventStream;
import dev.giod.cli.client.Model;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.BindingMode;
import dev.giod.cli.model.ConsoleMessage;
import dev.giod.cli.model.Device;
import dev.giod.cli.terminal.Stty;
import dev.giod.cli.terminal.Terminal;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Type on a device's console, or watch it.")
public final class ConsoleCommand extends DeviceCommand {
    /** Shows the cursor, ends colours, and turns off mouse reports, any of which a board may have left otherwise. */
    private static final String PLAIN_SCREEN = "\033[0m\033[?25h\033[?1000l\033[?1002l\033[?1006l\033[?2004l";

    @Option(
            names = {"-w", "--watch"},
            description = "Only view, with no binding. Ctrl-C ends it.")
    private boolean watch;

    @Option(names = "--tail", paramLabel = "BYTES", description = "How much earlier output --watch begins with (4096).")
    private long tailBytes = 4096;

    @Option(
            names = {"-e", "--escape"},
            paramLabel = "KEY",
            description = "The key that leaves, with Ctrl (]).")
    private String escape = "]";

    @Option(
            names = "--command-key",
            paramLabel = "KEY",
            description = "The key, with Ctrl, before one that switches the power or sends a break (T), or none.")
    private String commandKey = "T";

    @Override
    protected int run(Service service) {
        try (Cleanup unused = Cleanup.of(ConsoleCommand::resetScreen)) {
            if (watch) {
                watch(service);
            } else {
                type(service);
            }
        }
        return ExitStatus.OK.code();
    }

    private void type(Service service) {
        char leave = keyOf("--escape", escape);
        char command = commandKey.equals("none") ? leave : keyOf("--command-key", commandKey);
        try (HeldBinding held = hold(service, BindingMode.EXCLUSIVE, "console")) {
            if (!Terminal.isTerminal(0)) {
                new Session(service, held).pipe();
                return;
            }
            try (Cleanup unused = Stty.raw()) {
                var keys = new Shortcuts(held, leave, command);
                new Session(service, held)
                        .type(keys, () -> Terminal.tell("Connected to " + held.device() + ". " + keys.summary()));
            }
        }
    }

    private static char keyOf(String option, String written) {
        String key = written.toUpperCase(Locale.ROOT).replaceFirst("^(\\^|CTRL[-+])(?=.)", "");
        if (!key.matches("[A-Z\\\\\\]^_]")) {
            throw Failure.badInput(option + " is " + written + ": give one letter, or one of ] \\ ^ _.");
        }
        return key.charAt(0);
    }

    /** The device itself, unless it is a board. */
    private String consoleOf(Service service, String name) {
        Device device = service.call(DevicesApi.getDevice(name));
        String role = requireNonNullElse(memberRole(), "console");
        return device.driver().equals("board")
                        && device.config().get("members") instanceof Map<?, ?> members
                        && members.get(role) instanceof String member
                ? member
                : name;
    }

    private void watch(Service service) {
        String binding = existingBinding(service);
        String device = deviceName() != null || binding == null
                ? deviceName()
                : service.call(BindingsApi.getBinding(binding)).device();
        if (device == null) {
            throw Failure.badInput("Say which console to watch: give --device.");
        }
        var notices = new NoticePrinter();
        EventStream.follow(
                service,
                ConsolesApi.readConsole(consoleOf(service, device))
                        .tailBytes(tailBytes)
                        .follow(true),
                (type, data) -> {
                    var message = Model.fill(new ConsoleMessage(), data.fields());
                    if (type.equals("output")) {
                        Terminal.printBytes(Base64.getDecoder().decode(message.data()));
                    } else {
                        notices.show(message);
                    }
                });
    }

    private static void resetScreen() {
        try {
            if (Terminal.isTerminal(1)) {
                Terminal.printTrusted(PLAIN_SCREEN + "\r\n");
            }
        } catch (Failure e) {
            // The terminal has been closed.
        }
    }
}
