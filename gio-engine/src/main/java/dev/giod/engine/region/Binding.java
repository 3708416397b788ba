package dev.giod.engine.region;

import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Event;
import dev.giod.engine.channel.Provider;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.driver.SequentialDevice;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A channel's use of the device, from one bind to its unbind.
 *
 * <p>It counts holds: one for being bound, and for each job one until its client has the answer and one until its
 * driver call has returned. The device is free for another binding only when none is left.
 */
final class Binding extends Provider {
    private static final int HOLDS_PER_JOB = 2;

    private final DeviceRegion region;
    private final Bind bind;
    private final Durability durability;
    private final AtomicInteger holds = new AtomicInteger(1);
    private final AtomicInteger unanswered = new AtomicInteger();
    private final CompletableFuture<Void> drained = new CompletableFuture<>();
    private final Map<Long, CompletableFuture<Void>> unansweredEvents = new ConcurrentHashMap<>();
    private final JobQueue.Lane readLane = new JobQueue.Lane();
    /** Guarded by the region's lock. */
    private State state = State.BINDING;
    /** Guarded by the region's lock. */
    private long eventsSent;

    private volatile @Nullable Attachment attachment;

    private enum State {
        BINDING,
        ACTIVE,
        UNBINDING,
        UNBOUND
    }

    private record Attachment(Opening opening, SequentialDevice.Stream stream) {}

    Binding(DeviceRegion region, Bind bind, Durability durability) {
        this.region = region;
        this.bind = bind;
        this.durability = durability;
    }

    String id() {
        return bind.id();
    }

    boolean isShared() {
        return bind.isShared();
    }

    boolean isActive() {
        return state == State.ACTIVE;
    }

    boolean isUnbound() {
        return state == State.UNBOUND;
    }

    Durability durability() {
        return durability;
    }

    JobQueue.Lane readLane() {
        return readLane;
    }

    int unanswered() {
        return unanswered.get();
    }

    /** A fence that throws has not said yes. */
    void checkFence() throws Nak {
        try {
            if (bind.fence().getAsBoolean()) {
                return;
            }
        } catch (RuntimeException e) {
            Threads.logFailure(e);
        }
        throw new Nak(Status.ABORTED, "The binding no longer holds the device: it has expired or was ended.");
    }

    void checkGuard(Transfer transfer) throws Nak {
        Optional<String> refusal = bind.guard().apply(transfer);
        if (refusal.isPresent()) {
            throw new Nak(Status.INVALID_STATE, refusal.get());
        }
    }

    /** Returns false if it was ended while it was being set up. */
    boolean activate() {
        synchronized (region.lock) {
            if (state == State.BINDING) {
                state = State.ACTIVE;
            }
            return isActive();
        }
    }

    void jobAdmitted() {
        holds.addAndGet(HOLDS_PER_JOB);
        unanswered.incrementAndGet();
    }

    /** Called before the client hears of it, so that what it sends next finds nothing pending. */
    void jobAnswered() {
        unanswered.decrementAndGet();
    }

    void release() {
        if (holds.decrementAndGet() == 0) {
            finish();
        }
    }

    /** Only a running job may ask. */
    SequentialDevice.Stream streamOf(Opening opening) throws IOException {
        Attachment current = attachment;
        if (current == null || current.opening() != opening) {
            current = new Attachment(opening, ((SequentialDevice) opening.device()).attach(bind.id()));
            attachment = current;
        }
        return current.stream();
    }

    /** Stops its jobs. The result completes when all have drained. */
    CompletableFuture<Void> end(Nak why) {
        Opening opening;
        synchronized (region.lock) {
            if (state == State.UNBINDING || state == State.UNBOUND) {
                return drained;
            }
            state = State.UNBINDING;
            region.bindings.leaveDiagnostics(this);
            opening = region.opening();
        }
        if (opening != null) {
            opening.mailbox().stopAll(job -> job instanceof ClientJob own && own.binding == this, why);
        }
        release();
        return drained;
    }

    /** Called under the region's lock. The result completes with the client's response. */
    CompletableFuture<Void> emit(int code, byte[] params) {
        if (!isActive() || unansweredEvents.size() >= Event.MAX_UNANSWERED) {
            return CompletableFuture.completedFuture(null);
        }
        var response = new CompletableFuture<Void>();
        long number = eventsSent++;
        unansweredEvents.put(number, response);
        holds.incrementAndGet();
        Event event = event(code, params, () -> {
            unansweredEvents.remove(number);
            response.complete(null);
        });
        region.outbox.add(() -> {
            Threads.guarded(() -> bind.listener().accept(event));
            release();
        });
        return response;
    }

    private void finish() {
        if (startDetaching()) {
            return;
        }
        synchronized (region.lock) {
            state = State.UNBOUND;
            region.bindings.remove(this);
        }
        unansweredEvents.values().forEach(response -> response.complete(null));
        drained.complete(null);
    }

    /** Ending a stream is the binding's last driver call, and may still send bytes, so it takes one more hold. */
    private boolean startDetaching() {
        Attachment attached = attachment;
        attachment = null;
        Job detach;
        synchronized (region.lock) {
            if (attached == null || attached.opening() != region.opening()) {
                return false;
            }
            holds.incrementAndGet();
            detach = new DriverJob(attached.stream()::detach, this::release);
            attached.opening().mailbox().add(detach);
        }
        attached.opening().mailbox().dispatch(detach, false);
        return true;
    }
}
