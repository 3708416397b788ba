package dev.giod.agent.run;

import dev.giod.access.Caller;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.background.Shield;
import dev.giod.engine.buffer.Buffer;
import dev.giod.scheduler.run.TestChoice;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Sends the DIAG_RUN_TEST of a holder who enables and disables diagnostics itself, and stores it as a run. */
@Component
public final class RawTests {
    /** The holder gets its answer even if the result has to wait for the database. */
    private static final Duration STORE_PATIENCE = Duration.ofSeconds(5);

    private final RunLedger ledger;

    RawTests(RunLedger ledger) {
        this.ledger = ledger;
    }

    public RunningTest start(
            LiveBinding binding,
            Caller caller,
            Object testNameOrNumber,
            Map<String, Object> params,
            @Nullable Buffer text,
            @Nullable Duration timeout) {
        var test = new RunningTest(binding);
        test.settle(Mono.fromSupplier(() -> TestChoice.forControlBlock(
                        testNameOrNumber,
                        binding.device(),
                        binding.description().tests()))
                .flatMap(chosen -> ledger.startOn(binding, caller, chosen, params, "transfer"))
                .flatMap(run -> ledger.send(run, test, text, timeout)
                        .delayUntil(reply -> Shield.around(ledger.finish(run.id(), RunResult.of(reply, binding), false))
                                .take(STORE_PATIENCE)
                                .onErrorComplete())));
        return test;
    }
}
