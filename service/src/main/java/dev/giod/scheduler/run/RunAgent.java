package dev.giod.scheduler.run;

import dev.giod.access.Caller;
import dev.giod.api.model.DiagnosticRun;
import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.failure.OnAnotherNode;
import java.util.Map;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/** What asking for a run needs of a node's agent. */
public interface RunAgent {
    /**
     * Starts a test on the caller's own binding, and gives the run as soon as it has begun. For another node's binding
     * it fails with {@link OnAnotherNode}.
     *
     * @param testOf chooses the test, given the name of the bound device
     */
    Mono<DiagnosticRun> startOn(
            String bindingId, Caller caller, Function<String, Mono<TestInfo>> testOf, Map<String, Object> params);
}
