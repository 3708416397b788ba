package dev.giod.cli.binding;

import dev.giod.cli.client.Service;
import dev.giod.cli.connect.ServiceCommand;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** A command that does one thing to each binding that it is given. One that fails does not keep it from the others. */
abstract class EachBindingCommand extends ServiceCommand {
    @Parameters(
            paramLabel = "ID",
            arity = "0..*",
            description = "A binding's id, the start of it, or the name of your device.")
    private List<String> names = new ArrayList<>();

    abstract void act(Service service, String id);

    @Override
    protected final int run(Service service) {
        ExitStatus status = ExitStatus.OK;
        for (String name : BindingNames.orInherited(names)) {
            try {
                act(service, BindingNames.live(service, name));
            } catch (Failure failure) {
                Terminal.tell(failure.sentence());
                status = failure.status();
            }
        }
        return status.code();
    }
}
