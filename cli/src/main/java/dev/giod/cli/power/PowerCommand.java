package dev.giod.cli.power;

import dev.giod.cli.api.SwitchesApi;
import dev.giod.cli.binding.DeviceCommand;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.BindingMode;
import dev.giod.cli.terminal.Terminal;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Switch a board or an outlet, or print whether it is on.")
public final class PowerCommand extends DeviceCommand {
    @Parameters(
            paramLabel = "STATE",
            arity = "0..1",
            description = "on, off or cycle; or status, which is the default.")
    private String state = "status";

    @Override
    protected int run(Service service) {
        if (!List.of("on", "off", "cycle", "status").contains(state)) {
            throw Failure.badInput("There is no state " + state + ": give on, off, cycle or status.");
        }
        if (memberRole() != null) {
            throw Failure.badInput("The power is the whole board's: move one member with 'gioctl switch'.");
        }
        try (HeldBinding held = hold(service, state.equals("status") ? BindingMode.SHARED : BindingMode.EXCLUSIVE)) {
            if (state.equals("status")) {
                Terminal.print(held.patientService()
                        .persist(SwitchesApi.getPower(held.id()))
                        .state());
            } else if (held.isBoard() && held.willBeReleased() && !state.equals("off")) {
                throw Failure.badInput(
                        held.device()
                                + " is switched off as soon as it is released: hold it with 'gioctl run' or 'gioctl bind' first.");
            } else {
                held.setPower(state);
            }
        }
        return ExitStatus.OK.code();
    }
}
