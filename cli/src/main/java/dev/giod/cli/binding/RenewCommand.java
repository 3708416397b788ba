package dev.giod.cli.binding;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.client.Service;
import dev.giod.cli.model.Binding;
import dev.giod.cli.terminal.Terminal;
import dev.giod.cli.terminal.Text;
import picocli.CommandLine.Command;

@Command(description = "Give bindings their whole TTL again.")
public final class RenewCommand extends EachBindingCommand {
    @Override
    void act(Service service, String id) {
        Binding binding = service.call(BindingsApi.renewBinding(id));
        Terminal.print("The binding " + (binding.device() == null ? id : "of " + binding.device()) + " lasts until "
                + Text.time(binding.expiresAt()) + ".");
    }
}
