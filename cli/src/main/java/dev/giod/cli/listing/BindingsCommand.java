package dev.giod.cli.listing;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.client.Model;
import dev.giod.cli.client.Pages;
import dev.giod.cli.client.Service;
import dev.giod.cli.model.Binding;
import dev.giod.cli.model.BindingList;
import dev.giod.cli.model.BindingState;
import dev.giod.cli.terminal.Table;
import dev.giod.cli.terminal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List the active and queued bindings, or the history.")
public final class BindingsCommand extends ListCommand<BindingList> {
    @Option(
            names = {"-a", "--all"},
            description = "Ended ones too.")
    private boolean all;

    @Option(names = "--state", paramLabel = "STATE", description = "queued, active or ended.")
    private @Nullable String state;

    @Option(
            names = {"-d", "--device"},
            paramLabel = "NAME",
            description = "Only this device.")
    private @Nullable String device;

    @Option(
            names = {"-p", "--pool"},
            paramLabel = "NAME",
            description = "Only this pool.")
    private @Nullable String pool;

    @Option(names = "--node", paramLabel = "NAME", description = "Only this node.")
    private @Nullable String node;

    @Option(names = "--holder", paramLabel = "NAME", description = "Only this holder.")
    private @Nullable String holder;

    @Option(names = "--limit", paramLabel = "N", description = "How much history to show (50).")
    private long limit = USUAL_LIMIT;

    @Override
    BindingList read(Service service) {
        var call =
                BindingsApi.listBindings().device(device).pool(pool).node(node).holder(holder);
        if (state != null || all) {
            boolean history = state == null || state.equals(BindingState.ENDED);
            return Pages.read(service, call.state(state), history ? checked(limit) : Pages.ALL);
        }
        List<Binding> live = new ArrayList<>(
                Pages.read(service, call.state(BindingState.ACTIVE), Pages.ALL).items());
        live.addAll(
                Pages.read(service, call.state(BindingState.QUEUED), Pages.ALL).items());
        return Model.fill(
                new BindingList(),
                Map.of("items", live.stream().map(Model::fields).toList()));
    }

    @Override
    Table tabulate(BindingList list) {
        var table = new Table("ID", "STATE", "DEVICE", "POOL", "HOLDER", "MODE", "PLACE", "UNTIL", "END", "NOTE");
        for (Binding binding : list.items()) {
            if (binding.parent() != null && device == null) {
                // Its board's row stands for it.
                continue;
            }
            table.add(
                    binding.id(),
                    binding.state(),
                    binding.device(),
                    binding.pool(),
                    binding.holder(),
                    binding.mode(),
                    binding.position(),
                    Text.time(binding.endedAt() != null ? binding.endedAt() : binding.expiresAt()),
                    binding.endReason(),
                    binding.note());
        }
        return table;
    }
}
