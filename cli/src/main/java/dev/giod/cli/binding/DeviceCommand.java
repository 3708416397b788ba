package dev.giod.cli.binding;

import dev.giod.cli.api.DevicesApi;
import dev.giod.cli.api.PoolsApi;
import dev.giod.cli.client.Pages;
import dev.giod.cli.client.Service;
import dev.giod.cli.connect.ServiceCommand;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Binding;
import dev.giod.cli.model.BindingMode;
import dev.giod.cli.model.BindingRequest;
import dev.giod.cli.model.Device;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that needs a device. */
public abstract class DeviceCommand extends ServiceCommand {

    static final String DEVICE_VARIABLE = "GIOD_DEVICE";

    @Option(
            names = {"-d", "--device"},
            paramLabel = "NAME",
            order = 50,
            description = "Use this device.")
    private List<String> devices = new ArrayList<>();

    @Option(
            names = {"-p", "--pool"},
            paramLabel = "NAME",
            order = 50,
            description = "Use any device of this pool.")
    private @Nullable String pool;

    @Option(
            names = {"-l", "--selector"},
            paramLabel = "SELECTOR",
            order = 50,
            description = "Of the pool, only one whose labels match.")
    private @Nullable String selector;

    @Option(
            names = {"-b", "--binding"},
            paramLabel = "ID",
            order = 50,
            description = "Use a binding that you have, and keep it (GIOD_BINDING).")
    private @Nullable String binding;

    @Option(
            names = {"-m", "--member"},
            paramLabel = "ROLE",
            order = 50,
            description = "Of a board, use this member.")
    private @Nullable String member;

    @Option(names = "--wait", paramLabel = "SECONDS", order = 50, description = "Leave the queue after this long.")
    private @Nullable Integer waitSeconds;

    @Option(names = "--no-wait", order = 50, description = "Fail if no device is free.")
    private boolean noWait;

    @Option(
            names = "--ttl",
            paramLabel = "SECONDS",
            order = 50,
            description = "How long the binding lasts when nothing renews it.")
    private @Nullable Long ttlSeconds;

    @Option(names = "--priority", paramLabel = "N", order = 50, description = "Higher goes first in the queue (0).")
    private @Nullable Long priority;

    @Option(
            names = "--note",
            paramLabel = "TEXT",
            order = 50,
            description = "What the binding is for, for others to read.")
    private @Nullable String note;

    /** Waits for the device that the options ask for. Unless the command writes to it, its pool does not wipe it. */
    protected final HeldBinding hold(Service service, String mode) {
        return hold(service, mode, null);
    }

    /** Of a board, it uses the member that the options name, or else the usual one. A null role is the board itself. */
    protected final HeldBinding hold(Service service, String mode, @Nullable String usualRole) {
        checkChoice();
        return hold(service, mode, usualRole, deviceName());
    }

    private HeldBinding hold(Service service, String mode, @Nullable String usualRole, @Nullable String device) {
        String existing = existingBinding(service, device);
        HeldBinding held = existing != null
                ? HeldBinding.borrow(service, existing)
                : HeldBinding.take(service, requestFor(mode, device).cleanupOnlyIfWritten(true), maxWaitSeconds());
        try {
            String role = member != null ? member : usualRole;
            if (held.isBoard() && role != null) {
                held.useMember(role);
            } else if (member != null) {
                throw Failure.badInput(held.device() + " is not a board: leave out --member.");
            }
            return held;
        } catch (RuntimeException e) {
            held.close();
            throw e;
        }
    }

    /** The device to write an image to. Of a board that is its card, and the board is switched off first. */
    protected final HeldBinding holdToWrite(Service service) {
        return switchedOff(hold(service, BindingMode.EXCLUSIVE, "card"));
    }

    /** The same, for one of {@link #severalDevices}. */
    protected final HeldBinding holdToWrite(Service service, String device) {
        return switchedOff(hold(service, BindingMode.EXCLUSIVE, "card", device));
    }

    private static HeldBinding switchedOff(HeldBinding held) {
        try {
            if ("card".equals(held.role())) {
                held.setPower("off");
            }
            return held;
        } catch (RuntimeException e) {
            held.close();
            throw e;
        }
    }

    protected final @Nullable String memberRole() {
        return member;
    }

    /**
     * For a command that can work on many: those that {@code --device} names, or with {@code all} the pool's that match.
     * Empty if the options ask for one device.
     */
    protected final Optional<List<Device>> severalDevices(Service service, boolean all) {
        checkOptions();
        if (all && pool == null) {
            throw Failure.badInput("--all takes the devices of a pool: give --pool too.");
        }
        if (all) {
            service.call(PoolsApi.getPool(pool));
            return Optional.of(
                    Pages.read(service, DevicesApi.listDevices().pool(pool).selector(selector), Pages.ALL)
                            .items());
        }
        return devices.size() < 2
                ? Optional.empty()
                : Optional.of(devices.stream()
                        .distinct()
                        .map(name -> service.call(DevicesApi.getDevice(name)))
                        .toList());
    }

    /** The binding that the options ask for. */
    protected final BindingRequest requestFor(String mode) {
        checkChoice();
        return requestFor(mode, deviceName());
    }

    private BindingRequest requestFor(String mode, @Nullable String device) {
        if (device == null && pool == null) {
            throw Failure.badInput("Say which device to use: give --device, or --pool.");
        }
        return new BindingRequest()
                .device(device)
                .pool(device == null ? pool : null)
                .selector(device == null ? selector : null)
                .mode(mode)
                .ttlSeconds(ttlSeconds)
                .priority(priority)
                .note(note);
    }

    /** To queue for a device that the user holds already would be to wait for ever. */
    protected final @Nullable String existingBinding(Service service) {
        checkChoice();
        return existingBinding(service, deviceName());
    }

    private @Nullable String existingBinding(Service service, @Nullable String device) {
        if (binding != null || (pool != null && device == null)) {
            return binding == null ? null : BindingNames.live(service, binding);
        }
        if (device == null || (device.equals(System.getenv(DEVICE_VARIABLE)) && OwnBindings.inherited() != null)) {
            return OwnBindings.inherited();
        }
        Binding own = OwnBindings.of(service, device);
        return own == null ? null : own.id();
    }

    protected final @Nullable String deviceName() {
        return devices.isEmpty() ? null : devices.get(0);
    }

    protected final long maxWaitSeconds() {
        return noWait ? 0 : waitSeconds == null ? Queue.FOR_EVER : waitSeconds;
    }

    private void checkChoice() {
        checkOptions();
        if (devices.size() > 1) {
            throw Failure.badInput("This command works on one device: give --device once.");
        }
    }

    private void checkOptions() {
        if ((devices.isEmpty() ? 0 : 1) + (pool == null ? 0 : 1) + (binding == null ? 0 : 1) > 1) {
            throw Failure.badInput("Give only one of --device, --pool and --binding.");
        }
        if (selector != null && pool == null) {
            throw Failure.badInput("--selector chooses within a pool: give --pool too.");
        }
        if (waitSeconds != null && (noWait || waitSeconds < 0)) {
            throw Failure.badInput("Give --wait with 0 or more seconds, or --no-wait.");
        }
    }
}
