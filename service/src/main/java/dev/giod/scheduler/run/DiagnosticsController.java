package dev.giod.scheduler.run;

import dev.giod.access.Caller;
import dev.giod.api.DiagnosticsApi;
import dev.giod.api.model.DiagnosticRun;
import dev.giod.api.model.DiagnosticRunList;
import dev.giod.api.model.DiagnosticRunRequest;
import dev.giod.api.model.DiagnosticTest;
import dev.giod.api.model.DiagnosticTestList;
import dev.giod.api.model.RunState;
import dev.giod.naming.Names;
import java.net.URI;
import java.time.Duration;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
final class DiagnosticsController implements DiagnosticsApi {
    private final Runs runs;

    DiagnosticsController(Runs runs) {
        this.runs = runs;
    }

    @Override
    public Mono<ResponseEntity<DiagnosticTestList>> listTests(String name) {
        return runs.subject(name)
                .map(device -> device.tests().stream()
                        .map(test ->
                                new DiagnosticTest(test.number(), test.name(), test.description(), test.destructive()))
                        .toList())
                .map(tests -> ResponseEntity.ok(new DiagnosticTestList(tests)));
    }

    @Override
    public Mono<ResponseEntity<DiagnosticRun>> createRun(Mono<DiagnosticRunRequest> body) {
        return body.flatMap(request -> Caller.current().flatMap(caller -> runs.request(caller, request)))
                .map(run -> ResponseEntity.accepted()
                        .location(URI.create("/api/v1/diagnostic-runs/" + run.getId()))
                        .body(run));
    }

    @Override
    public Mono<ResponseEntity<DiagnosticRun>> getRun(String id, Integer waitSeconds) {
        return runs.await(Names.id("run", id), Duration.ofSeconds(waitSeconds)).map(ResponseEntity::ok);
    }

    @Override
    public Mono<ResponseEntity<Void>> abortRun(String id) {
        return Caller.current()
                .flatMap(caller -> runs.abort(caller, Names.id("run", id)))
                .thenReturn(ResponseEntity.noContent().build());
    }

    @Override
    public Mono<ResponseEntity<DiagnosticRunList>> listRuns(
            @Nullable String device,
            @Nullable String pool,
            @Nullable RunState state,
            @Nullable String test,
            @Nullable OffsetDateTime since,
            @Nullable Integer limit,
            @Nullable String cursor) {
        return runs.list(new RunRepository.Filter(device, pool, state, test, since), limit, cursor)
                .map(page -> ResponseEntity.ok(new DiagnosticRunList(page.items()).next(page.next())));
    }
}
