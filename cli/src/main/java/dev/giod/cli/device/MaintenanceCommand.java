package dev.giod.cli.device;

import dev.giod.cli.api.DevicesApi;
import dev.giod.cli.client.Service;
import dev.giod.cli.connect.ServiceCommand;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Device;
import dev.giod.cli.model.MaintenanceRequest;
import dev.giod.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Take a device out of service, or put it back. Its holder may take it out.")
public final class MaintenanceCommand extends ServiceCommand {
    @Parameters(paramLabel = "DEVICE", arity = "0..1", description = "Inside run, the default is its device.")
    private @Nullable String device;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Take it out, and say what is wrong.")
    private @Nullable String reason;

    @Option(names = "--end", description = "Put it back in service, which ends a quarantine too.")
    private boolean end;

    @Override
    protected int run(Service service) {
        String name = device != null ? device : System.getenv().getOrDefault("GIOD_DEVICE", "");
        if (name.isEmpty()) {
            throw Failure.badInput("Say which device: give a name that 'gioctl devices' lists.");
        }
        if (end == (reason != null)) {
            throw Failure.badInput("Give --reason to take " + name + " out of service, or --end to put it back.");
        }
        if (end) {
            service.call(DevicesApi.endMaintenance(name));
            Terminal.print(name + " is back in service.");
        } else {
            Device after =
                    service.call(DevicesApi.startMaintenance(name).body(new MaintenanceRequest().reason(reason)));
            Terminal.print(name
                    + (after.holders().isEmpty()
                            ? " is out of service."
                            : " goes out of service when its holder is done."));
        }
        return ExitStatus.OK.code();
    }
}
