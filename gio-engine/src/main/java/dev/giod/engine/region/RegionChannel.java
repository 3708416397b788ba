package dev.giod.engine.region;

import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Constraints;
import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Provider;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A channel to a region: its state machine, and the way from a control block to a job in the mailbox. */
final class RegionChannel extends Provider implements Channel {
    private final DeviceRegion region;
    private final Durability durability = new Durability();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private volatile @Nullable Binding binding;
    private volatile boolean closing;

    RegionChannel(DeviceRegion region) {
        this.region = region;
    }

    @Override
    public CompletionStage<Bind> bind(Bind bind) {
        BindJob job;
        try {
            synchronized (region.lock) {
                Opening opening = openingToBind();
                var fresh = new Binding(region, bind, durability);
                region.bindings.add(fresh);
                binding = fresh;
                job = new BindJob(opening, fresh, bind);
                fresh.jobAdmitted();
                opening.mailbox().add(job);
            }
        } catch (Nak refusal) {
            answer(bind, refusal.status(), refusal.detail(), 0, Constraints.NONE);
            return CompletableFuture.completedFuture(bind);
        }
        job.opening.mailbox().dispatch(job, false);
        return job.reply();
    }

    @Override
    public void send(Transfer transfer, Consumer<? super Transfer> completion) {
        Request request = Request.take(transfer, completion);
        try {
            admit(request);
        } catch (Nak refusal) {
            request.refuse(refusal);
        }
    }

    @Override
    public void abort(Transfer transfer) {
        Opening opening = region.opening();
        Binding current = binding;
        if (opening != null) {
            opening.mailbox()
                    .stop(
                            job -> job instanceof TransferJob sent
                                    && sent.binding == current
                                    && sent.isAbortableAs(transfer),
                            new Nak(Status.ABORTED, "The transfer was aborted."));
        }
    }

    @Override
    public CompletionStage<Void> unbind() {
        return end(new Nak(Status.ABORTED, "The binding was ended.")).minimalCompletionStage();
    }

    @Override
    public long lossCount() {
        return durability.losses();
    }

    @Override
    public CompletionStage<Void> closed() {
        return closed.applyToEither(region.lifecycle().closed(), ignored -> null);
    }

    @Override
    public void close() {
        synchronized (region.lock) {
            closing = true;
        }
        end(closedNak()).thenRun(() -> closed.complete(null));
    }

    private CompletableFuture<Void> end(Nak why) {
        Binding current = binding;
        return current == null ? CompletableFuture.completedFuture(null) : current.end(why);
    }

    private Opening openingToBind() throws Nak {
        if (closing) {
            throw new Nak(Status.INVALID_STATE, closedNak().detail());
        }
        if (binding != null && !binding.isUnbound()) {
            throw new Nak(Status.INVALID_STATE, "The channel is already bound, or is still unbinding.");
        }
        Opening opening = region.opening();
        if (opening == null || region.isClosed()) {
            throw BindJob.refusal(Nak.of(region.condition()));
        }
        return opening;
    }

    private void admit(Request request) throws Nak {
        if (request.op == Op.DIAG_ENABLE) {
            enableDiagnostics(request);
            return;
        }
        TransferJob job = null;
        boolean fast = false;
        synchronized (region.lock) {
            Binding active = activeBinding();
            if (request.op == Op.DIAG_DISABLE) {
                job = disableDiagnostics(active, request);
            } else {
                active.checkGuard(request.transfer);
                job = Admission.jobFor(openingInService(), active, request);
            }
            if (job != null) {
                active.jobAdmitted();
                fast = job.opening.mailbox().add(job);
            }
        }
        if (job == null) {
            request.acknowledge();
        } else {
            job.opening.mailbox().dispatch(job, fast);
            job.startClock();
        }
    }

    private void enableDiagnostics(Request request) throws Nak {
        Binding fenced;
        synchronized (region.lock) {
            fenced = activeBinding();
        }
        fenced.checkFence();
        synchronized (region.lock) {
            Binding active = activeBinding();
            request.requireNoBuffer();
            if (openingInService().test(0) == null) {
                throw new Nak(Status.NOT_SUPPORTED, "This device has no diagnostics.");
            }
            region.bindings.enableDiagnostics(active);
        }
        request.acknowledge();
    }

    /** Returns the job that acknowledges once the tests have ended, or null if the device is down and none is left. */
    private @Nullable TransferJob disableDiagnostics(Binding active, Request request) throws Nak {
        request.requireNoBuffer();
        region.bindings.requireDiagnosing(active);
        region.bindings.leaveDiagnostics(active);
        Opening opening = region.opening();
        if (opening == null) {
            return null;
        }
        opening.mailbox()
                .stopInTurn(TestJob.class::isInstance, new Nak(Status.ABORTED, "DIAG_DISABLE ended the test."));
        return new DisableJob(opening, active, request);
    }

    private Binding activeBinding() throws Nak {
        if (closing || region.isClosed()) {
            throw closedNak();
        }
        Binding current = binding;
        if (current == null || !current.isActive()) {
            throw new Nak(Status.INVALID_STATE, "The channel is not bound.");
        }
        return current;
    }

    private Opening openingInService() throws Nak {
        Opening opening = region.opening();
        if (opening == null) {
            throw Nak.of(region.condition());
        }
        return opening;
    }

    private static Nak closedNak() {
        return new Nak(Status.TERMINATED, "The channel is closed.");
    }
}
