package dev.giod.agent.run;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.channel.Transfer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A DIAG_RUN_TEST that is being stored as a run. */
public final class RunningTest {
    private final LiveBinding binding;
    private final CompletableFuture<Transfer> result = new CompletableFuture<>();
    private volatile @Nullable Transfer sent;
    private volatile boolean abortAsked;

    RunningTest(LiveBinding binding) {
        this.binding = binding;
    }

    public void abort() {
        abortAsked = true;
        Transfer transfer = sent;
        if (transfer != null) {
            binding.channel().abort(transfer);
        }
    }

    /**
     * Completes with the control block once it has come back and its run is stored. It fails, with nothing sent, if the
     * run cannot be started. Either way the buffer is the caller's again.
     */
    public CompletionStage<Transfer> result() {
        return result;
    }

    void settle(Mono<Transfer> reply) {
        reply.subscribe(result::complete, result::completeExceptionally);
    }

    Mono<Transfer> send(Transfer transfer) {
        CompletionStage<Transfer> reply = binding.channel().send(transfer);
        sent = transfer;
        if (abortAsked) {
            abort();
        }
        return Mono.fromFuture(reply.toCompletableFuture(), true);
    }

    LiveBinding binding() {
        return binding;
    }

    double progress() {
        Transfer transfer = sent;
        return transfer == null ? 0 : transfer.progress();
    }
}
