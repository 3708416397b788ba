package dev.giod.agent.run;

import dev.giod.access.Caller;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.agent.binding.LiveBindings;
import dev.giod.agent.binding.RunGranted;
import dev.giod.api.model.DiagnosticRun;
import dev.giod.background.Background;
import dev.giod.background.Shield;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.failure.Failure;
import dev.giod.scheduler.run.RunAgent;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Carries runs through on this node: enables diagnostics, runs the test, disables, and stores the result. */
@Component
final class Runner implements RunAgent {
    /** The result of a test on a hung device is stored without waiting for the drain. */
    private static final Duration DRAIN_PATIENCE = Duration.ofSeconds(2);

    /** Marks a holder's binding while a run has it. */
    private static final class InUse {
        final AtomicBoolean taken = new AtomicBoolean();
    }

    private final RunLedger ledger;
    private final Background background;
    private final CheckSlots slots;
    private final LiveBindings bindings;

    Runner(RunLedger ledger, Background background, CheckSlots slots, LiveBindings bindings) {
        this.bindings = bindings;
        this.slots = slots;
        this.ledger = ledger;
        this.background = background;
    }

    /** Runs a test on the binding that giod made for it, and lets the device go. */
    @EventListener
    void onGranted(RunGranted granted) {
        background.begin("Running a test on " + granted.binding().device(), slots.whenFree(granted, carryOut(granted)));
    }

    private Mono<Void> carryOut(RunGranted granted) {
        LiveBinding binding = granted.binding();
        return ledger.start(granted.runId())
                .flatMap(run -> binding.forDevice(run.document().getDevice())
                        .flatMap(LiveBinding::whenBound)
                        .flatMap(subject -> enable(subject).flatMap(enabled -> test(run, subject, enabled))))
                .onErrorResume(error -> Mono.just(RunResult.error(error)))
                .flatMap(result -> Mono.fromFuture(binding.end("released"), true)
                        .thenReturn(true)
                        .timeout(DRAIN_PATIENCE, Mono.just(false))
                        .flatMap(drained -> ledger.finish(granted.runId(), result, drained)));
    }

    @Override
    public Mono<DiagnosticRun> startOn(
            String bindingId, Caller caller, Function<String, Mono<TestInfo>> testOf, Map<String, Object> params) {
        return bindings.use(bindingId, caller)
                .flatMap(binding ->
                        testOf.apply(binding.device()).flatMap(test -> start(binding, caller, test, params)));
    }

    private Mono<DiagnosticRun> start(LiveBinding binding, Caller caller, TestInfo test, Map<String, Object> params) {
        AtomicBoolean taken = binding.keep(InUse.class, InUse::new).taken;
        if (binding.isShared()) {
            throw Failure.of(Status.INVALID_STATE, "A test needs an exclusive binding, and this one is shared.");
        }
        if (!taken.compareAndSet(false, true)) {
            throw Failure.of(Status.BUSY, "Another run has this binding. Wait for its end, or abort it.");
        }
        return Shield.around(enable(binding)
                .flatMap(enabled -> ledger.startOn(binding, caller, test, params, "manual")
                        .onErrorResume(error -> disable(binding, enabled).then(Mono.error(error)))
                        .doOnNext(run -> background.begin(
                                "Running a test on " + binding.device(),
                                test(run, binding, enabled)
                                        .doOnNext(result -> taken.set(false))
                                        .flatMap(result -> ledger.finish(run.id(), result, false)))))
                .doOnError(error -> taken.set(false))
                .map(StartedRun::document));
    }

    private Mono<RunResult> test(StartedRun run, LiveBinding binding, boolean enabled) {
        return ledger.send(run, new RunningTest(binding), null, null)
                .map(reply -> RunResult.of(reply, binding))
                .delayUntil(result -> disable(binding, enabled).take(DRAIN_PATIENCE));
    }

    /** Gives false if the holder had enabled diagnostics itself, and so is the one to disable them. */
    private static Mono<Boolean> enable(LiveBinding binding) {
        return Mono.fromCompletionStage(() -> binding.channel().send(Transfer.enableDiagnostics()))
                .map(reply -> {
                    if (!reply.isAcked() && reply.status() != Status.INVALID_STATE) {
                        throw binding.failureOf(reply);
                    }
                    return reply.isAcked();
                });
    }

    private static Mono<Void> disable(LiveBinding binding, boolean enabled) {
        return enabled
                ? Mono.fromCompletionStage(() -> binding.channel().send(Transfer.disableDiagnostics()))
                        .then()
                : Mono.empty();
    }
}
