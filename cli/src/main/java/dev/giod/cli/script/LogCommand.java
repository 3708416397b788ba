package dev.giod.cli.script;

import dev.giod.cli.binding.BindingLog;
import dev.giod.cli.binding.BindingNames;
import dev.giod.cli.client.Service;
import dev.giod.cli.connect.ServiceCommand;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Print what a console printed during a binding, also after that has ended.")
public final class LogCommand extends ServiceCommand {
    @Option(
            names = {"-b", "--binding"},
            paramLabel = "ID",
            description = "Its id, or the start of that. The default is GIOD_BINDING, or else your latest.")
    private @Nullable String binding;

    @Option(
            names = {"-d", "--device"},
            paramLabel = "NAME",
            description = "The latest binding of this board or console.")
    private @Nullable String device;

    @Option(names = "--timestamps", description = "Begin each line with the time at which it came, in UTC.")
    private boolean timestamps;

    @Override
    protected int run(Service service) {
        if (binding != null && device != null) {
            throw Failure.badInput("Give only one of --device and --binding.");
        }
        new BindingLog(BindingNames.latest(service, binding != null ? binding : device), Terminal::printBytes)
                .fetch(service, timestamps);
        return ExitStatus.OK.code();
    }
}
