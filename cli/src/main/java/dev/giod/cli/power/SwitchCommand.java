package dev.giod.cli.power;

import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.SwitchesApi;
import dev.giod.cli.binding.DeviceCommand;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.BindingMode;
import dev.giod.cli.model.PositionRequest;
import dev.giod.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Move a switch, such as a board's boot mode, or print its position.")
public final class SwitchCommand extends DeviceCommand {
    @Parameters(paramLabel = "POSITION", arity = "0..1", description = "One of the switch's positions.")
    private @Nullable String position;

    @Override
    protected int run(Service service) {
        try (HeldBinding held = hold(service, position == null ? BindingMode.SHARED : BindingMode.EXCLUSIVE)) {
            if (held.isBoard() && held.role() == null) {
                throw Failure.badInput(
                        held.device() + " is a board: name one of its switches with --member, or use 'gioctl power'.");
            }
            if (position == null) {
                Terminal.print(requireNonNullElse(
                        held.patientService()
                                .persist(SwitchesApi.getPosition(held.id()))
                                .position(),
                        "unknown"));
            } else {
                held.patientService()
                        .persist(SwitchesApi.setPosition(held.id()).body(new PositionRequest().position(position)));
            }
        }
        return ExitStatus.OK.code();
    }
}
