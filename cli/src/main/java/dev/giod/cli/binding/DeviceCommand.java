package dev.giod.cli.binding;

import dev.giod.cli.client.Service;
import dev.giod.cli.connect.ServiceCommand;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Binding;
import dev.giod.cli.model.BindingMode;
import dev.giod.cli.model.BindingRequest;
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
    private @Nullable String device;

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
        String existing = existingBinding(service);
        HeldBinding held = existing != null
                ? HeldBinding.borrow(service, existing)
                : HeldBinding.take(service, requestFor(mode).cleanupOnlyIfWritten(true), maxWaitSeconds());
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
        HeldBinding held = hold(service, BindingMode.EXCLUSIVE, "card");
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

    /** The binding that the options ask for. */
    protected final BindingRequest requestFor(String mode) {
        checkChoice();
        if (device == null && pool == null) {
            throw Failure.badInput("Say which device to use: give --device, or --pool.");
        }
        return new BindingRequest()
                .device(device)
                .pool(pool)
                .selector(selector)
                .mode(mode)
                .ttlSeconds(ttlSeconds)
                .priority(priority)
                .note(note);
    }

    /** To queue for a device that the user holds already would be to wait for ever. */
    protected final @Nullable String existingBinding(Service service) {
        checkChoice();
        if (binding != null || pool != null) {
            return binding == null ? null : BindingNames.live(service, binding);
        }
        if (device == null || (device.equals(System.getenv(DEVICE_VARIABLE)) && OwnBindings.inherited() != null)) {
            return OwnBindings.inherited();
        }
        Binding own = OwnBindings.of(service, device);
        return own == null ? null : own.id();
    }

    protected final @Nullable String deviceName() {
        return device;
    }

    protected final long maxWaitSeconds() {
        return noWait ? 0 : waitSeconds == null ? Queue.FOR_EVER : waitSeconds;
    }

    private void checkChoice() {
        if ((device == null ? 0 : 1) + (pool == null ? 0 : 1) + (binding == null ? 0 : 1) > 1) {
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
