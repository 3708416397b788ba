package dev.giod.cli.diagnostics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.binding.DeviceCommand;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Json;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.BindingMode;
import dev.giod.cli.model.BindingRequest;
import dev.giod.cli.model.DiagnosticRun;
import dev.giod.cli.model.DiagnosticRunRequest;
import dev.giod.cli.model.RunState;
import dev.giod.cli.terminal.Terminal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Run a test on a device. The exit status is its verdict.")
public final class TestCommand extends DeviceCommand {
    private static final int MAX_MEASUREMENT_LENGTH = 400;

    @Parameters(
            paramLabel = "NAME",
            description = "Such as self-test, smart, surface-scan, performance, burn-in or boot.")
    private String test = "";

    @Option(names = "--param", paramLabel = "KEY=VALUE", description = "A parameter of the test, as JSON or as text.")
    private Map<String, String> params = new LinkedHashMap<>();

    @Option(
            names = "--confirm",
            paramLabel = "NAME",
            description = "The name of the device or the pool, for a test that destroys data.")
    private @Nullable String confirm;

    @Option(names = "--json", description = "Print the run as JSON.")
    private boolean json;

    @Override
    protected int run(Service service) {
        var typed = new LinkedHashMap<String, Object>();
        params.forEach((key, text) -> typed.put(key, requireNonNullElse(Json.parse(text.getBytes(UTF_8)), text)));
        var request = new DiagnosticRunRequest()
                .test(test.matches("[0-9]{1,3}") ? Long.valueOf(test) : test)
                .params(typed)
                .confirm(confirm);
        // A run that binds for itself is checked before it takes a device, and can test one that is out of service.
        if (existingBinding(service) == null) {
            if (memberRole() != null) {
                throw Failure.badInput(
                        "--member needs a board that you hold: give that member's own name with --device.");
            }
            BindingRequest choice = requestFor(BindingMode.EXCLUSIVE);
            request.device(choice.device())
                    .pool(choice.pool())
                    .selector(choice.selector())
                    .priority(choice.priority())
                    .note(choice.note());
            return report(new WatchedRun(service).finish(request, maxWaitSeconds()));
        }
        try (HeldBinding held = hold(service, BindingMode.EXCLUSIVE, usualRole())) {
            return report(new WatchedRun(service).finish(request.binding(held.id()), maxWaitSeconds()));
        }
    }

    /** The member of a board that has such a test, or null for the board itself. */
    private @Nullable String usualRole() {
        return test.matches("self-test|boot|[0-9]+") ? null : test.equals("loopback") ? "console" : "card";
    }

    /** A scan's map of the disk would push the verdict off the screen. */
    private static String brief(Object measurement) {
        String text = Json.text(measurement);
        return text.length() <= MAX_MEASUREMENT_LENGTH ? text : "(see --json)";
    }

    private int report(DiagnosticRun run) {
        if (json) {
            Terminal.printJson(run);
        } else {
            Terminal.print(run.test() + " on " + run.device() + ": " + run.state()
                    + (run.message() == null ? "" : ". " + run.message()));
            run.warnings().forEach(warning -> Terminal.print("Warning: " + warning));
            run.measurements().forEach((name, value) -> Terminal.print("  " + name + ": " + brief(value)));
            if (run.test().equals("boot") && run.state().equals(RunState.FAILED)) {
                Terminal.print("'gioctl log --binding " + run.binding() + "' shows all that its console printed.");
            }
        }
        ExitStatus verdict = switch (run.state()) {
            case RunState.PASSED -> ExitStatus.OK;
            case RunState.FAILED -> ExitStatus.TEST_FAILED;
            case RunState.SKIPPED -> ExitStatus.TEST_SKIPPED;
            default -> ExitStatus.TEST_UNFINISHED;
        };
        return verdict.code();
    }
}
