package dev.giod.scheduler.run;

import dev.giod.access.Caller;
import dev.giod.api.model.DiagnosticRun;
import dev.giod.api.model.RunState;
import dev.giod.database.Page;
import dev.giod.database.SqlRepository;
import dev.giod.engine.diagnostics.TestInfo;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Diagnostic runs, as any node asks for them and reads them. */
interface RunRepository extends SqlRepository {
    /** Rows get their time and their number a moment apart, so the number that a time leads to is taken with slack. */
    String SINCE = """
            created_at >= ? and seq >= (select seq - 1000 from run where created_at >= ? order by created_at limit 1)""";

    /** A name that was deleted and registered again may be another disk, whose history must stay apart. */
    String OF_DEVICE = """
            device_id = coalesce((select id from device where name = ?),
                (select device_id from run where device = ? order by seq desc limit 1))
            and seq >= coalesce((select history_from from device where name = ?), 0)""";

    record Filter(
            @Nullable String device,
            @Nullable String pool,
            @Nullable RunState state,
            @Nullable String test,
            @Nullable OffsetDateTime since) {}

    /** As much of a device as choosing its test takes. */
    record Subject(UUID id, String name, String driver, long sizeBytes, List<TestInfo> tests) {}

    @Query(
            "select description || jsonb_build_object('id', id, 'name', name, 'driver', driver) from device where name = :device")
    Mono<Subject> subject(String device);

    @Query("select subjects_in_pool(:caller, :pool, :matcher, :confirm, :test)")
    Flux<Subject> subjectsIn(Caller caller, String pool, String matcher, @Nullable String confirm, String test);

    @Query("select request_run(:caller, :deviceId, :test, :params, :priority, :note)")
    Mono<DiagnosticRun> request(
            Caller caller,
            UUID deviceId,
            TestInfo test,
            Map<String, Object> params,
            @Nullable Integer priority,
            @Nullable String note);

    /** The tests are by the id of each device that the request suits. */
    @Query("select request_run_in_pool(:caller, :pool, :matcher, :tests, :params, :priority, :note)")
    Mono<DiagnosticRun> requestInPool(
            Caller caller,
            String pool,
            String matcher,
            Map<UUID, TestInfo> tests,
            Map<String, Object> params,
            @Nullable Integer priority,
            @Nullable String note);

    @Query("select run_json(run) from run where id = :id")
    Mono<DiagnosticRun> find(UUID id);

    @Query("select abort_run(:caller, :id)")
    Mono<Void> abort(Caller caller, UUID id);

    default Mono<Page<DiagnosticRun>> page(Filter filter, @Nullable Integer limit, @Nullable String cursor) {
        String test = filter.test();
        boolean byNumber = test != null && test.matches("[0-9]{1,3}");
        return list(DiagnosticRun.class, "run")
                .where(OF_DEVICE, filter.device())
                .whereIndexed("device", filter.device())
                .whereIndexed("pool", filter.pool())
                .whereIndexed("state", filter.state())
                .whereIndexed("test", byNumber ? null : test)
                .whereIndexed("test_number", byNumber ? Integer.valueOf(test) : null)
                .where(SINCE, filter.since())
                .newestFirst("seq", limit, cursor);
    }
}
