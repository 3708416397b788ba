package dev.giod.cli.binding;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.api.DataApi;
import dev.giod.cli.client.Disconnection;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Binding;
import dev.giod.cli.model.BindingRequest;
import dev.giod.cli.model.BindingState;
import dev.giod.cli.terminal.Terminal;
import java.time.Duration;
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
        return new HeldBinding(service)
                .keep(Queue.await(service, service.call(BindingsApi.getBinding(id)), Queue.FOR_EVER));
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

    public String id() {
        return binding().id();
    }

    public String device() {
        return requireNonNull(binding().device());
    }

    /** 0 for a sequential device. */
    public long sizeBytes() {
        return requireNonNullElse(binding().deviceSizeBytes(), 0L);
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

    /** Leaves the binding to the user. */
    void handOver() {
        release.dismiss();
    }

    private void release() {
        loss.complete(new Failure(ExitStatus.BINDING_LOST, "The binding was released."));
        try {
            if (ours) {
                service.withPatience(MAX_RELEASE_TIME).persist(BindingsApi.deleteBinding(id()));
            }
        } catch (Failure e) {
            Terminal.tell("The binding " + id() + " could not be released, and ends when its TTL has passed.");
        }
    }

    @Override
    public void close() {
        release.close();
    }
}
