package dev.giod.agent.run;

import dev.giod.access.Caller;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.background.Background;
import dev.giod.database.Notifications;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.failure.Failure;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Keeps the database told of the tests that run on this node, and passes its aborts on to them. */
@Component
final class RunLedger {
    private static final Duration RENEWAL_ROUND = Duration.ofMillis(200);
    private static final Duration PROGRESS_ROUND = Duration.ofMillis(500);
    private static final Duration ORPHAN_ROUND = Duration.ofSeconds(30);

    private final LocalRunRepository repository;
    private final ApplicationEventPublisher publisher;
    private final ThisNode self;
    private final Background background;
    private final Map<UUID, RunningTest> running = new ConcurrentHashMap<>();

    RunLedger(
            LocalRunRepository repository,
            ThisNode self,
            Background background,
            Notifications notifications,
            ApplicationEventPublisher publisher) {
        this.repository = repository;
        this.publisher = publisher;
        this.self = self;
        this.background = background;
        background.onEach(
                notifications.on("abort"),
                id -> Optional.ofNullable(running.get(UUID.fromString(id))).ifPresent(RunningTest::abort));
        background.every(
                RENEWAL_ROUND,
                "Renewing the bindings of runs",
                () -> Mono.fromRunnable(
                        () -> running.values().forEach(test -> test.binding().noteTraffic())));
        background.every(PROGRESS_ROUND, "Storing the progress of runs", this::storeProgress);
        background.every(ORPHAN_ROUND, "Ending lost runs", this::endOrphans);
    }

    /** Starts a run that has its own binding. It is empty if the run has ended meanwhile. */
    Mono<StartedRun> start(UUID runId) {
        return repository.start(runId, self.instance()).retryWhen(background.untilStored());
    }

    Mono<StartedRun> startOn(
            LiveBinding binding, Caller caller, TestInfo test, Map<String, Object> params, String trigger) {
        return repository.startOn(caller, self.instance(), UUID.fromString(binding.id()), test, params, trigger);
    }

    /** Sends a started run's control block. From then until {@link #finish}, the run keeps its binding alive. */
    Mono<Transfer> send(StartedRun run, RunningTest test, @Nullable Buffer text, @Nullable Duration timeout) {
        Transfer transfer = Transfer.runTest(run.testNumber(), run.testParams(), text);
        running.put(run.id(), test);
        return test.send(timeout == null ? transfer : transfer.withTimeout(timeout));
    }

    /** Stores the result, however long the database is away. One that it cannot take is stored as an error. */
    Mono<Void> finish(UUID runId, RunResult result, boolean drained) {
        return store(runId, result, drained)
                .onErrorResume(error -> store(runId, RunResult.error(error), drained))
                .doFinally(signal -> running.remove(runId));
    }

    private Mono<Void> store(UUID runId, RunResult result, boolean drained) {
        return Mono.defer(() -> repository.finish(runId, self.instance(), result, drained))
                .retryWhen(background.untilStored())
                .doOnNext(publisher::publishEvent)
                .then();
    }

    private Mono<Void> storeProgress() {
        return Flux.fromIterable(running.entrySet())
                .concatMap(run -> repository
                        .reportProgress(run.getKey(), run.getValue().progress())
                        .filter(goOn -> !goOn)
                        .doOnNext(stop -> run.getValue().abort()))
                .then();
    }

    /** A run whose start was stored, but whose answer was lost, runs nowhere. */
    private Mono<Void> endOrphans() {
        Failure lost =
                Failure.unavailable("database-unavailable", "The database did not answer as the test was to begin.");
        return repository
                .runningForAMinute(self.name())
                .filter(id -> !running.containsKey(id))
                .concatMap(id -> finish(id, RunResult.error(lost), false))
                .then();
    }
}
