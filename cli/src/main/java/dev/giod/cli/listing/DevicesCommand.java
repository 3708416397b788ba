package dev.giod.cli.listing;

import dev.giod.cli.api.DevicesApi;
import dev.giod.cli.client.Pages;
import dev.giod.cli.client.Service;
import dev.giod.cli.model.Device;
import dev.giod.cli.model.DeviceList;
import dev.giod.cli.model.Holder;
import dev.giod.cli.terminal.Table;
import dev.giod.cli.terminal.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List devices.")
public final class DevicesCommand extends ListCommand<DeviceList> {
    @Option(
            names = {"-p", "--pool"},
            paramLabel = "NAME",
            description = "Only this pool.")
    private @Nullable String pool;

    @Option(
            names = {"-l", "--selector"},
            paramLabel = "SELECTOR",
            description = "Only those whose labels match.")
    private @Nullable String selector;

    @Option(names = "--state", paramLabel = "STATE", description = "Such as available or quarantined.")
    private @Nullable String state;

    @Option(names = "--health", paramLabel = "HEALTH", description = "unknown, healthy, warning or failed.")
    private @Nullable String health;

    @Option(names = "--node", paramLabel = "NAME", description = "Only this node.")
    private @Nullable String node;

    @Override
    DeviceList read(Service service) {
        var call = DevicesApi.listDevices()
                .pool(pool)
                .selector(selector)
                .state(state)
                .health(health)
                .node(node);
        return Pages.read(service, call, Pages.ALL);
    }

    @Override
    Table tabulate(DeviceList list) {
        var table =
                new Table("NAME", "POOL", "NODE", "DRIVER", "SIZE", "STATE", "HEALTH", "HOLDER", "LABELS", "REASON");
        for (Device device : list.items()) {
            List<String> holders = new ArrayList<>();
            for (Holder holder : device.holders()) {
                holders.add(holder.holder());
            }
            table.add(
                    device.name(),
                    device.pool(),
                    device.node(),
                    device.driver(),
                    device.sizeBytes() == 0
                            ? null
                            : Text.bytes(device.sizeBytes()).replace(" ", ""),
                    device.state(),
                    device.health() + (Boolean.TRUE.equals(device.fields().get("stale")) ? ",stale" : ""),
                    holders,
                    device.labels(),
                    reasonOf(device));
        }
        return table;
    }

    private static @Nullable String reasonOf(Device device) {
        String reason = device.stateReason() != null ? device.stateReason() : device.healthReason();
        return reason == null && device.board() != null ? "It is a member of " + device.board() + "." : reason;
    }
}
