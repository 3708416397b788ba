package dev.giod.engine.region;

import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.OpenException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** What all transfers have in common: stopping, time-outs, and turning a driver's failure into a nak. */
abstract class TransferJob extends ClientJob {
    /** How long a transfer that timed out waits for its running driver call before it is answered without it. */
    private static final Duration TIMEOUT_GRACE = Duration.ofMillis(250);

    final Request request;
    /** The bytes moved so far. */
    volatile int count;

    private volatile @Nullable Future<?> clock;

    TransferJob(Opening opening, Binding binding, Request request) {
        super(opening, binding);
        this.request = request;
    }

    /** Does the work and answers, or returns false to wait for the driver's next ready signal. */
    abstract boolean perform() throws IOException, Nak;

    boolean performFast() throws IOException, Nak {
        return false;
    }

    /** Whether driver calls get views of the request's own buffer. */
    boolean lendsViews() {
        return false;
    }

    /** Whether the result of a running call must be waited for even after a time-out. */
    boolean outwaitsTimeout() {
        return false;
    }

    boolean isAbortableAs(Transfer transfer) {
        return request.transfer == transfer && !request.isAnswered();
    }

    @Override
    final boolean run() throws IOException {
        return attempt(false);
    }

    @Override
    final boolean runFast() throws IOException {
        return attempt(true);
    }

    @Override
    void cancel(Nak why) {
        boolean inDriver = calling && lendsViews();
        int known = inDriver && Op.reads(request.op) ? 0 : count;
        deliverIf(request.settle(why.status(), known, why.detail(), null, null, inDriver));
    }

    @Override
    final void retire() {
        request.endLoan();
        super.retire();
    }

    final void startClock() {
        if (request.timeout != null && !request.isAnswered()) {
            Future<?> started = threads().after(request.timeout, this::timeOut);
            clock = started;
            if (request.isAnswered()) {
                started.cancel(false);
            }
        }
    }

    final boolean answer(Status status, String detail) {
        return answer(status, count, detail, null, null);
    }

    final boolean answer(
            Status status, int bytes, String detail, byte @Nullable [] reply, @Nullable TestReport report) {
        calling = false;
        deliverIf(request.settle(status, bytes, opening.region().redactor.text(detail), reply, report, false));
        return true;
    }

    /** Answers with bytes that were made apart from the buffer. */
    final boolean answerWith(byte[] reply) {
        if (reply.length == request.size) {
            return answer(Status.OK, reply.length, "", reply, null);
        }
        Status status = reply.length < request.size ? Status.DATA_UNDERRUN : Status.DATA_OVERRUN;
        // A nak must leave what the client sent as it was.
        int bytes = Op.writes(request.op) ? 0 : Math.min(reply.length, request.size);
        return answer(
                status, bytes, "The reply has " + reply.length + " bytes, not " + request.size + ".", reply, null);
    }

    /** For a driver that polls: true once the job should stop. */
    final boolean pollForStop() {
        try {
            checkpoint();
            return false;
        } catch (Nak why) {
            stop = why;
            return true;
        }
    }

    private boolean attempt(boolean fast) throws IOException {
        try {
            return fast ? performFast() : perform();
        } catch (Nak why) {
            return answer(why.status(), why.detail());
        } catch (OpenException gone) {
            throw gone;
        } catch (DeviceException named) {
            if (named.isUnplugged()) {
                throw named;
            }
            return answer(named.status(), Failures.messageOf(named));
        } catch (IOException failure) {
            // Telling a bad sector from a pulled cable takes a probe, which may block: a worker tries it all again.
            if (fast) {
                return false;
            }
            opening.device().probe();
            return answer(Status.HW_PROBLEM, Failures.messageOf(failure));
        }
    }

    private void timeOut() {
        var why = new Nak(Status.TIMEOUT, "The transfer did not complete within its time-out.");
        opening.mailbox().stop(job -> job == this, why);
        if (!request.isAnswered() && !outwaitsTimeout()) {
            clock = threads().after(TIMEOUT_GRACE, () -> cancel(why));
        }
    }

    private void deliverIf(boolean first) {
        if (first) {
            Future<?> running = clock;
            if (running != null) {
                running.cancel(false);
            }
            binding.jobAnswered();
            request.deliver();
            binding.release();
        }
    }

    private Threads threads() {
        return opening.region().environment.threads();
    }
}
