package dev.giod.engine.region;

import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Constraints;
import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.SequentialDevice;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Makes sure that the device is still the one that was opened, and gives a sequential device's binding its stream. */
final class BindJob extends ClientJob {
    private final Bind bind;
    private final AtomicBoolean answered = new AtomicBoolean();
    private final CompletableFuture<Bind> reply = new CompletableFuture<>();
    private volatile @Nullable Nak refusal;

    BindJob(Opening opening, Binding binding, Bind bind) {
        super(opening, binding);
        this.bind = bind;
    }

    /** Of all that can be wrong with a device, only a wrong identity keeps its own status in a bind's reply. */
    static Nak refusal(Nak cause) {
        return cause.status() == Status.MISTAKEN_IDENTITY ? cause : new Nak(Status.CANNOT_BIND, cause.detail());
    }

    CompletionStage<Bind> reply() {
        return reply.minimalCompletionStage();
    }

    @Override
    boolean run() throws IOException {
        try {
            opening.device().probe();
            if (opening.device() instanceof SequentialDevice) {
                binding.streamOf(opening);
            }
            return true;
        } finally {
            calling = false;
        }
    }

    @Override
    void cancel(Nak why) {
        refusal = why;
        // A hung probe must not keep the client waiting. Otherwise it hears on retirement, when it can bind again.
        if (why.status() == Status.NOT_RESPONDING && calling && answered.compareAndSet(false, true)) {
            refuse(why, false);
        }
    }

    @Override
    void retire() {
        if (!answered.compareAndSet(false, true)) {
            super.retire();
            return;
        }
        Nak why = refusal != null ? refusal : stop;
        if (why == null && binding.activate()) {
            Description description = opening.description();
            answer(bind, Status.OK, "", description.sizeBytes(), description.constraints());
            binding.jobAnswered();
            reply.complete(bind);
            binding.release();
            super.retire();
        } else {
            refuse(why != null ? why : new Nak(Status.CANNOT_BIND, "The binding was ended."), true);
        }
    }

    private void refuse(Nak cause, boolean retired) {
        Nak why = refusal(cause);
        answer(bind, why.status(), why.detail(), 0, Constraints.NONE);
        binding.end(why);
        binding.release();
        if (retired) {
            super.retire();
        }
        reply.complete(bind);
    }
}
