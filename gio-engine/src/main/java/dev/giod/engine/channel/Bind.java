package dev.giod.engine.channel;

import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The bind control block. The client says how it wants the device; the reply, in the same block, has a status and, if
 * that is {@code OK}, the device's size and constraints.
 */
public final class Bind {
    private final boolean shared;
    private String id = UUID.randomUUID().toString();
    private BooleanSupplier fence = () -> true;
    private Consumer<Event> listener = Event::respond;
    private Function<Transfer, Optional<String>> guard = transfer -> Optional.empty();

    private volatile @Nullable Status status;
    private String detail = "";
    private long sizeBytes;
    private Constraints constraints = Constraints.NONE;

    private Bind(boolean shared) {
        this.shared = shared;
    }

    /** Sole use of the device. */
    public static Bind exclusive() {
        return new Bind(false);
    }

    /** Read-only use beside other shared bindings: no writing operation and no diagnostics. */
    public static Bind shared() {
        return new Bind(true);
    }

    /** Names the binding, so that a sequential driver knows it again after a restart. The default is random. */
    public Bind withId(String id) {
        this.id = id;
        return this;
    }

    /**
     * Sets the fence. The engine asks it immediately before every driver call for this binding, each piece of a long
     * request included, and naks the transfer with {@code ABORTED} unless it answers true. It is called from any thread
     * and must not block.
     */
    public Bind withFence(BooleanSupplier stillHeld) {
        this.fence = stillHeld;
        return this;
    }

    /**
     * Sets what may refuse a transfer as it is sent, with a sentence for its {@code INVALID_STATE}. A transfer that it lets
     * pass is ahead of all that are sent after its answer. It must not block, or use a channel.
     */
    public Bind withGuard(Function<Transfer, Optional<String>> refusal) {
        this.guard = refusal;
        return this;
    }

    /** Sets who receives events. It must not block, and must {@link Event#respond} to each. */
    public Bind withListener(Consumer<Event> listener) {
        this.listener = listener;
        return this;
    }

    public boolean isShared() {
        return shared;
    }

    public String id() {
        return id;
    }

    public BooleanSupplier fence() {
        return fence;
    }

    public Function<Transfer, Optional<String>> guard() {
        return guard;
    }

    public Consumer<Event> listener() {
        return listener;
    }

    /**
     * {@code OK}; {@code CANNOT_BIND_EXCL} if another binding is in the way, even one that is still draining; {@code
     * BUSY} in diagnostics mode; {@code MISTAKEN_IDENTITY} or {@code CANNOT_BIND} while the device is not open; {@code
     * INVALID_STATE} on a channel that is not unbound.
     */
    public Status status() {
        Status reply = status;
        if (reply == null) {
            throw new IllegalStateException("The bind has not been answered.");
        }
        return reply;
    }

    /** A sentence on why the bind was refused, or empty. */
    public String detail() {
        return detail;
    }

    /** The device's size, or 0 for a sequential device. */
    public long sizeBytes() {
        return sizeBytes;
    }

    public Constraints constraints() {
        return constraints;
    }

    void answer(Status status, String detail, long sizeBytes, Constraints constraints) {
        this.detail = detail;
        this.sizeBytes = sizeBytes;
        this.constraints = constraints;
        this.status = status;
    }
}
