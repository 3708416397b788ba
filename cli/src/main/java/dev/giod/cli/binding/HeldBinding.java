package dev.giod.cli.binding;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.api.DataApi;
import dev.giod.cli.api.SwitchesApi;
import dev.giod.cli.client.Disconnection;
import dev.giod.cli.client.Model;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Binding;
import dev.giod.cli.model.BindingRequest;
import dev.giod.cli.model.BindingState;
import dev.giod.cli.model.Power;
import dev.giod.cli.model.PowerRequest;
import dev.giod.cli.terminal.Terminal;
import java.time.Duration;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One binding, kept alive until it is closed. One that gioctl took is released then, or at a signal. It is never
 * replaced: once it has ended, someone else may have had the device.
 */
public final class HeldBinding implements AutoCloseable {
    private static final Duration MAX_RELEASE_TIME = Duration.ofSeconds(4);

    private final Service service;
    private final Cleanup release = Cleanup.of(this::release);
    private final CompletableFuture<Failure> loss = new CompletableFuture<>();
    private volatile @Nullable Binding binding;
    private volatile @Nullable Binding member;
    private volatile boolean ours;

    private HeldBinding(Service service) {
        this.service = service;
    }

    static HeldBinding take(Service service, BindingRequest request, long maxWaitSeconds) {
        var held = new HeldBinding(service);
        try {
            Binding asked = held.release.guard(() -> held.create(request.queue(maxWaitSeconds > 0)));
            return held.keep(Queue.await(service, asked, maxWaitSeconds));
        } catch (RuntimeException e) {
            held.close();
            throw e;
        }
    }

    static HeldBinding borrow(Service service, String id) {
        return new HeldBinding(service).keep(Queue.await(service, first(service, id), Queue.FOR_EVER));
    }

    /** A job's command goes on while giod restarts, since that job has shown the URL to be right. */
    private static Binding first(Service service, String id) {
        var call = BindingsApi.getBinding(id);
        return id.equals(OwnBindings.inherited()) ? service.persist(call) : service.call(call);
    }

    /** The key makes a second try return the binding of a first one whose answer was lost. */
    private Binding create(BindingRequest request) {
        var call = BindingsApi.createBinding()
                .body(request)
                .idempotencyKey(UUID.randomUUID().toString());
        try {
            binding = service.call(call);
        } catch (Disconnection e) {
            if (!e.wasConnected()) {
                throw e;
            }
            binding = service.persist(call);
        }
        ours = true;
        return binding();
    }

    private HeldBinding keep(Binding granted) {
        if (!granted.state().equals(BindingState.ACTIVE)) {
            throw Renewal.ended(granted);
        }
        binding = granted;
        new Renewal(service, granted, loss).start();
        return this;
    }

    public Binding binding() {
        return requireNonNull(binding);
    }

    /** Turns to a board's member: from here on the id, the device and the size are that one's. */
    void useMember(String role) {
        String id = binding().members().get(role);
        if (id == null) {
            throw Failure.badInput("The board " + binding().device() + " has no member " + role + ": use one of "
                    + String.join(", ", new TreeSet<>(binding().members().keySet())) + " with --member.");
        }
        member = service.persist(BindingsApi.getBinding(id));
    }

    public boolean isBoard() {
        return !binding().members().isEmpty();
    }

    /** The role of the device in its board, if it is a member. */
    public @Nullable String role() {
        return used().role();
    }

    private Binding used() {
        return requireNonNullElse(member, binding());
    }

    public String id() {
        return used().id();
    }

    public String device() {
        return requireNonNull(used().device());
    }

    /** 0 for a sequential device. */
    public long sizeBytes() {
        return requireNonNullElse(used().deviceSizeBytes(), 0L);
    }

    public boolean willBeReleased() {
        return ours;
    }

    /** Completes with the reason when the binding has ended, or may have for all that gioctl can tell. */
    public CompletableFuture<Failure> loss() {
        return loss;
    }

    /** For calls that take as long as the device does, such as a write to a slow line. */
    public Service patientService() {
        return service.waitingWhile(() -> !loss.isDone());
    }

    /** Returns once a line has sent all that it took. The end of the binding would drop what is left. */
    public void awaitSent() {
        patientService().call(DataApi.flushData(id()));
    }

    /** Switches a board or an outlet, and gives its state. Each is safe to repeat. */
    public Power setPower(String state) {
        var request = Model.fill(new PowerRequest(), Map.of("state", state));
        return patientService().persist(SwitchesApi.setPower(id()).body(request));
    }

    /** Leaves the binding to the user. */
    void handOver() {
        release.dismiss();
    }

    private void release() {
        loss.complete(new Failure(ExitStatus.BINDING_LOST, "The binding was released."));
        try {
            if (ours) {
                service.withPatience(MAX_RELEASE_TIME)
                        .persist(BindingsApi.deleteBinding(binding().id()));
            }
        } catch (Failure e) {
            Terminal.tell(
                    "The binding " + binding().id() + " could not be released, and ends when its TTL has passed.");
        }
    }

    @Override
    public void close() {
        release.close();
    }
}
