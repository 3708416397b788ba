package dev.giod.agent.run;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.api.model.RunState;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.failure.Failure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a run ended, as SQL's {@code end_run} takes it. Only a test's own verdict can blame the hardware. */
record RunResult(
        RunState state,
        @Nullable Status udiStatus,
        @Nullable String message,
        List<String> warnings,
        Map<String, Object> measurements,
        @Nullable Double progress) {

    static RunResult of(Transfer reply, LiveBinding binding) {
        Optional<TestReport> found = reply.report();
        if (found.isPresent()) {
            TestReport report = found.get();
            RunState state = switch (report.verdict()) {
                case PASSED -> RunState.PASSED;
                case FAILED -> RunState.FAILED;
                case SKIPPED -> RunState.SKIPPED;
                case ERROR -> RunState.ERROR;
            };
            double progress = state == RunState.ERROR ? reply.progress() : 1;
            return new RunResult(
                    state, reply.status(), report.message(), report.warnings(), report.measurements(), progress);
        }
        return new RunResult(
                reply.status() == Status.ABORTED ? RunState.ABORTED : RunState.ERROR,
                reply.status(),
                binding.failureOf(reply).detail(),
                List.of(),
                Map.of(),
                reply.progress());
    }

    static RunResult error(Throwable cause) {
        Failure failure = Failure.from(cause);
        return new RunResult(RunState.ERROR, failure.udiStatus(), failure.detail(), List.of(), Map.of(), null);
    }
}
