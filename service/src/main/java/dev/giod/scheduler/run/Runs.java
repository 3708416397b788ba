package dev.giod.scheduler.run;

import static java.util.Objects.requireNonNullElse;

import dev.giod.access.Caller;
import dev.giod.api.model.DiagnosticRun;
import dev.giod.api.model.DiagnosticRunRequest;
import dev.giod.database.Notifications;
import dev.giod.database.Page;
import dev.giod.engine.Engine;
import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.driver.Config;
import dev.giod.failure.Failure;
import dev.giod.naming.Names;
import dev.giod.scheduler.run.RunRepository.Filter;
import dev.giod.scheduler.run.RunRepository.Subject;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Asking for runs, and reading them. */
@Component
final class Runs {
    private static final Duration WAITING_PAUSE = Duration.ofSeconds(2);

    private final RunRepository repository;
    private final Notifications notifications;
    private final RunAgent agent;
    private final Engine engine;

    Runs(RunRepository repository, Notifications notifications, RunAgent agent, Engine engine) {
        this.repository = repository;
        this.notifications = notifications;
        this.agent = agent;
        this.engine = engine;
    }

    Mono<Subject> subject(String device) {
        return repository.subject(device).switchIfEmpty(Mono.error(() -> Names.unknown("device", device)));
    }

    Mono<DiagnosticRun> request(Caller caller, DiagnosticRunRequest request) {
        String device = request.getDevice();
        String bindingId = request.getBinding();
        Map<String, Object> params = requireNonNullElse(request.getParams(), Map.of());
        if (device != null && bindingId == null) {
            return subject(device)
                    .flatMap(subject ->
                            repository.request(caller, subject.id(), choose(request, params, device, subject), params));
        }
        if (device == null && bindingId != null) {
            return agent.startOn(
                    bindingId,
                    caller,
                    bound -> subject(bound).map(subject -> choose(request, params, bound, subject)),
                    params);
        }
        throw Failure.invalid("invalid-request", "Give either device or binding, and not both.");
    }

    private TestInfo choose(DiagnosticRunRequest request, Map<String, Object> params, String device, Subject subject) {
        TestInfo test = TestChoice.of(request.getTest(), device, subject.tests());
        TestParams.check(
                test.name(), engine.testRules(subject.driver()), new Config("params", params), subject.sizeBytes());
        TestChoice.checkConfirmed(test, device, request.getConfirm());
        return test;
    }

    Mono<DiagnosticRun> await(UUID id, Duration wait) {
        Mono<DiagnosticRun> read =
                repository.find(id).switchIfEmpty(Mono.error(() -> Names.unknown("run", id.toString())));
        return notifications.poll(
                "run", id, wait, round -> read, run -> run.getFinishedAt() != null, run -> WAITING_PAUSE);
    }

    Mono<Void> abort(Caller caller, UUID id) {
        return repository.abort(caller, id);
    }

    Mono<Page<DiagnosticRun>> list(Filter filter, @Nullable Integer limit, @Nullable String cursor) {
        return repository.page(filter, limit, cursor);
    }
}
