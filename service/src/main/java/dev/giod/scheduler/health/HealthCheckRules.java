package dev.giod.scheduler.health;

import static java.util.Objects.requireNonNullElse;

import dev.giod.api.model.HealthCheck;
import dev.giod.engine.Engine;
import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.TestRules;
import dev.giod.failure.Failure;
import dev.giod.naming.Names;
import dev.giod.scheduler.run.TestParams;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Refuses a health check that could never run, since its pool would look watched and not be. */
@Component
public final class HealthCheckRules {
    private static final TestInfo SELF_TEST = new TestInfo(0, TestParams.SELF_TEST, "", false);

    private final HealthRepository repository;
    private final List<TestRules> rules;

    HealthCheckRules(HealthRepository repository, Engine engine) {
        this.repository = repository;
        this.rules = engine.drivers().stream()
                .flatMap(driver -> engine.testRules(driver).stream())
                .toList();
    }

    /** Fails with a refusal that names the first such check. */
    public Mono<Void> check(List<HealthCheck> checks) {
        return Flux.range(0, checks.size())
                .concatMap(i -> check(checks.get(i), "healthChecks[" + i + "]"))
                .then();
    }

    private Mono<?> check(HealthCheck check, String place) {
        if (check.getEverySeconds() == null && !Boolean.TRUE.equals(check.getAfterRelease())) {
            throw refusal(place + " needs everySeconds, or afterRelease set to true.");
        }
        String asked = check.getTest().toString();
        List<TestInfo> listed = listed().filter(test -> asked.equals(test.name()) || asked.equals("" + test.number()))
                .toList();
        var params = new Config(place + ".params", requireNonNullElse(check.getParams(), Map.<String, Object>of()));
        return (listed.isEmpty() ? repository.testsOfDevices(asked).collectList() : Mono.just(listed))
                .doOnNext(tests -> checkTests(tests, asked, params, place));
    }

    private void checkTests(List<TestInfo> tests, String asked, Config params, String place) {
        if (tests.isEmpty()) {
            throw refusal(place + " names the test " + Names.quote(asked) + ", which no driver has. Use one of: "
                    + harmlessNames() + ".");
        }
        for (TestInfo test : tests) {
            if (test.destructive()) {
                throw refusal(place + " names " + test.name() + ", which is destructive and never runs as a health"
                        + " check. Use one of: " + harmlessNames() + ".");
            }
            TestParams.check(test.name(), rules, params, Long.MAX_VALUE);
        }
    }

    private Stream<TestInfo> listed() {
        return Stream.concat(Stream.of(SELF_TEST), rules.stream().map(TestRules::info));
    }

    private String harmlessNames() {
        return listed().filter(test -> !test.destructive())
                .map(TestInfo::name)
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private static Failure refusal(String detail) {
        return Failure.invalid("invalid-request", detail);
    }
}
