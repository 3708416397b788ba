package dev.giod.cli.device;

import dev.giod.cli.api.DevicesApi;
import dev.giod.cli.client.Service;
import dev.giod.cli.connect.ServiceCommand;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Confirm that a replugged disk is the registered one. A clean-up that it is owed then runs.")
public final class ConfirmCommand extends ServiceCommand {
    @Parameters(paramLabel = "DEVICE", arity = "1..*", description = "A device whose stateReason asks for this.")
    private List<String> names = new ArrayList<>();

    /** One that fails does not keep the others offline. */
    @Override
    protected int run(Service service) {
        ExitStatus status = ExitStatus.OK;
        for (String name : names) {
            try {
                if (name.isEmpty()) {
                    throw Failure.badInput("The name is empty: give one that 'gioctl devices' lists.");
                }
                service.call(DevicesApi.confirmDevice(name));
                Terminal.print(name + " is confirmed.");
            } catch (Failure failure) {
                Terminal.tell(failure.sentence());
                status = failure.status();
            }
        }
        return status.code();
    }
}
