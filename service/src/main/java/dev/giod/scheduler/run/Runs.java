package dev.giod.scheduler.run;

import static java.util.Objects.requireNonNull;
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
import dev.giod.naming.Selector;
import dev.giod.scheduler.run.RunRepository.Filter;
import dev.giod.scheduler.run.RunRepository.Subject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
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

    /** A request is checked whole before any device is taken for it. */
    Mono<DiagnosticRun> request(Caller caller, DiagnosticRunRequest request) {
        checkChoice(request);
        String pool = request.getPool();
        String bindingId = request.getBinding();
        if (pool != null) {
            return requestInPool(caller, pool, request);
        }
        if (bindingId != null) {
            return agent.startOn(
                    bindingId,
                    caller,
                    bound -> subject(bound).map(subject -> confirmed(request, subject)),
                    paramsOf(request));
        }
        return subject(requireNonNull(request.getDevice()))
                .flatMap(subject -> repository.request(
                        caller,
                        subject.id(),
                        confirmed(request, subject),
                        paramsOf(request),
                        request.getPriority(),
                        request.getNote()));
    }

    private static void checkChoice(DiagnosticRunRequest request) {
        if (Stream.of(request.getDevice(), request.getPool(), request.getBinding())
                        .filter(Objects::nonNull)
                        .count()
                != 1) {
            throw Failure.invalid("invalid-request", "Give one of pool, device or binding.");
        }
        if (request.getSelector() != null && request.getPool() == null) {
            throw Failure.invalid("invalid-request", "A selector chooses from a pool. Give pool too.");
        }
        if (request.getBinding() != null && (request.getPriority() != null || request.getNote() != null)) {
            throw Failure.invalid(
                    "invalid-request", "A run on your own binding does not queue. Leave out priority and note.");
        }
    }

    private Mono<DiagnosticRun> requestInPool(Caller caller, String pool, DiagnosticRunRequest request) {
        String matcher = Selector.toJsonPath(requireNonNullElse(request.getSelector(), ""));
        return repository
                .subjectsIn(
                        caller,
                        pool,
                        matcher,
                        request.getConfirm(),
                        request.getTest().toString())
                .collectList()
                .flatMap(subjects -> repository.requestInPool(
                        caller,
                        pool,
                        matcher,
                        suited(request, pool, subjects),
                        paramsOf(request),
                        request.getPriority(),
                        request.getNote()));
    }

    /** The test for each device that the request suits. If it suits none, the first one says why. */
    private Map<UUID, TestInfo> suited(DiagnosticRunRequest request, String pool, List<Subject> subjects) {
        Map<UUID, TestInfo> tests = new HashMap<>();
        List<Failure> refusals = new ArrayList<>();
        for (Subject subject : subjects) {
            try {
                TestInfo test = checked(request, subject);
                if (!subject.name().equals(request.getConfirm())) {
                    TestChoice.checkConfirmedForPool(test, pool, request.getConfirm());
                }
                tests.put(subject.id(), test);
            } catch (Failure refusal) {
                refusals.add(refusal);
            }
        }
        if (tests.isEmpty() && !refusals.isEmpty()) {
            throw refusals.get(0);
        }
        return tests;
    }

    private TestInfo confirmed(DiagnosticRunRequest request, Subject subject) {
        TestInfo test = checked(request, subject);
        TestChoice.checkConfirmed(test, subject.name(), request.getConfirm());
        return test;
    }

    private TestInfo checked(DiagnosticRunRequest request, Subject subject) {
        TestInfo test = TestChoice.of(request.getTest(), subject.name(), subject.tests());
        TestParams.check(
                test.name(),
                engine.testRules(subject.driver()),
                new Config("params", paramsOf(request)),
                subject.sizeBytes());
        return test;
    }

    private static Map<String, Object> paramsOf(DiagnosticRunRequest request) {
        return requireNonNullElse(request.getParams(), Map.of());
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
