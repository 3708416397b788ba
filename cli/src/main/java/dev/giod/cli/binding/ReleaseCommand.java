package dev.giod.cli.binding;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.client.Service;
import picocli.CommandLine.Command;

@Command(description = "Release bindings, or take them out of the queue.")
public final class ReleaseCommand extends EachBindingCommand {
    @Override
    void act(Service service, String id) {
        service.call(BindingsApi.deleteBinding(id));
        OwnBindings.forget(id);
    }
}
