package dev.giod.agent.run;

import dev.giod.access.Caller;
import dev.giod.database.SqlRepository;
import dev.giod.engine.diagnostics.TestInfo;
import java.util.Map;
import java.util.UUID;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What a node stores of the tests that it runs. */
interface LocalRunRepository extends SqlRepository {
    /** Whether the run is a check that follows a release or a fault. */
    @Query("select trigger in ('release', 'fault') from run where id = :id")
    Mono<Boolean> isOwed(UUID id);

    /** It is empty if the run has ended meanwhile. */
    @Query("select start_run(:id, :process)")
    Mono<StartedRun> start(UUID id, UUID process);

    @Query("select start_run_on_binding(:caller, :process, :bindingId, :test, :params, :trigger)")
    Mono<StartedRun> startOn(
            Caller caller, UUID process, UUID bindingId, TestInfo test, Map<String, Object> params, String trigger);

    /** Gives whether the test should go on. */
    @Query("select report_run_progress(:id, :fraction)")
    Mono<Boolean> reportProgress(UUID id, double fraction);

    @Query(
            "select test, :result ->> 'state' as state from finish_run(:id, :process, :result, :drained), run where id = :id")
    Mono<RunEnded> finish(UUID id, UUID process, RunResult result, boolean drained);

    @Query("""
            select id from run
            where node = :node and finished_at is null and state = 'running' and started_at < now() - interval '1 minute'""")
    Flux<UUID> runningForAMinute(String node);
}
