package dev.giod.cli.script;

import dev.giod.cli.binding.DeviceCommand;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Service;
import dev.giod.cli.console.PipedInput;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.model.BindingMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Type on a console.")
public final class SendCommand extends DeviceCommand {
    @Parameters(paramLabel = "TEXT", description = "No line end is added. " + Keystrokes.HELP)
    private String text = "";

    @Override
    protected int run(Service service) {
        byte[] keys = Keystrokes.of(text);
        try (HeldBinding held = hold(service, BindingMode.EXCLUSIVE, "console")) {
            // This refuses a device that is no console, such as a disk, whose first bytes the text would overwrite.
            new Waits(held).mark();
            PipedInput.type(held, keys);
        }
        return ExitStatus.OK.code();
    }
}
