package dev.giod.cli.binding;

import dev.giod.cli.api.DevicesApi;
import dev.giod.cli.client.Pages;
import dev.giod.cli.client.Service;
import dev.giod.cli.client.Wording;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Binding;
import dev.giod.cli.model.Device;
import dev.giod.cli.model.DeviceState;
import dev.giod.cli.model.Holder;
import dev.giod.cli.terminal.Terminal;
import java.time.Duration;
import java.util.List;

/** Why a waiter has no device. That only adds to a message, so a service that does not answer is not waited for. */
final class Obstacle {
    private static final String USUAL = "try later, or wait longer";
    private static final List<String> OUT_OF_SERVICE =
            List.of(DeviceState.OFFLINE, DeviceState.QUARANTINED, DeviceState.MAINTENANCE);
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private Obstacle() {}

    /** The end of a sentence. */
    static String of(Service service, Binding waiter) {
        try {
            List<Device> devices = candidates(service.withPatience(PATIENCE), waiter);
            if (devices.isEmpty() || !devices.stream().allMatch(device -> OUT_OF_SERVICE.contains(device.state()))) {
                return USUAL;
            }
            Device first = devices.get(0);
            return (waiter.device() != null ? "it" : first.name()) + " is "
                    + first.state().replace("maintenance", "in maintenance")
                    + " (" + Wording.of(String.valueOf(first.stateReason())).replaceFirst("\\.$", "") + ")"
                    + (devices.size() > 1 ? ", and no other is in service" : "");
        } catch (Failure failure) {
            return USUAL;
        }
    }

    static void tellIfOwn(Service service, Binding waiter) {
        try {
            String device = waiter.device();
            for (Holder holder : device == null
                    ? List.<Holder>of()
                    : service.withPatience(PATIENCE)
                            .call(DevicesApi.getDevice(device))
                            .holders()) {
                if (holder.holder().equals(waiter.holder())) {
                    Terminal.tell("Your token holds " + device + " already: to use that binding, give --binding "
                            + holder.binding() + ".");
                    return;
                }
            }
        } catch (Failure failure) {
            // The wait itself meets the same trouble, and deals with it.
        }
    }

    private static List<Device> candidates(Service service, Binding waiter) {
        String device = waiter.device();
        return device != null
                ? List.of(service.call(DevicesApi.getDevice(device)))
                : Pages.read(
                                service,
                                DevicesApi.listDevices().pool(waiter.pool()).selector(waiter.selector()),
                                Pages.ALL)
                        .items()
                        .stream()
                        .filter(found -> found.board() == null)
                        .toList();
    }
}
