package dev.giod.cli.binding;

import dev.giod.cli.client.Service;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.model.BindingMode;
import dev.giod.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Bind a device and print the binding's id. It lasts until its release, or its TTL.")
public final class BindCommand extends DeviceCommand {
    @Option(names = "--shared", description = "Only read, beside other readers.")
    private boolean shared;

    @Option(names = "--json", description = "Print the whole binding.")
    private boolean json;

    @Override
    protected int run(Service service) {
        try (HeldBinding held = HeldBinding.take(
                service, requestFor(shared ? BindingMode.SHARED : BindingMode.EXCLUSIVE), maxWaitSeconds())) {
            if (json) {
                Terminal.printJson(held.binding());
            } else {
                Terminal.print(held.id());
            }
            // Only now: nobody could release a binding whose id was lost in a closed pipe.
            held.handOver();
            OwnBindings.note(held.id());
        }
        return ExitStatus.OK.code();
    }
}
