package dev.giod.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.TestNode;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenPathsTest {
    private final Api admin = TestNode.shared().api();
    private final Api stranger = admin.as(null);

    @ParameterizedTest
    @ValueSource(strings = {"liveness", "readiness"})
    void probesNeedNoTokenAndTellOnlyTheStatus(String probe) {
        Answer answer = stranger.outsideApi("GET", "/actuator/health/" + probe).send();

        assertThat(answer.expect(200).body()).isEqualTo("{\"status\":\"UP\"}");
    }

    @Test
    void servesTheContract() {
        assertThat(stranger.outsideApi("GET", "/openapi.yaml")
                        .send()
                        .expect(200)
                        .body())
                .startsWith("openapi: 3");
    }

    @Test
    void servesTheDocsWithEveryFileThatTheyNeed() {
        Answer page = stranger.outsideApi("GET", "/docs").send().expect(200);

        assertThat(page.header("Content-Security-Policy")).startsWith("default-src 'self'");
        assertThat(Pattern.compile("(?:src|href)=\"(/[^\"]+)\"")
                        .matcher(page.body())
                        .results())
                .hasSize(4)
                .allSatisfy(
                        link -> stranger.outsideApi("GET", link.group(1)).send().expect(200));
    }

    @Test
    void metricsNeedATokenAndCountEachOperation() {
        admin.get("/pools?limit=0").expect(400);

        stranger.outsideApi("GET", "/actuator/prometheus").send().expectProblem(401, "unauthorized");
        assertThat(admin.outsideApi("GET", "/actuator/prometheus")
                        .send()
                        .expect(200)
                        .body())
                .contains("giod_http_requests_seconds_count{operation=\"listPools\",status=\"400\"}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/v%31/pools", "/api;x/v1/pools", "//api/v1/pools", "/actuator/health", "/elsewhere"})
    void everyOtherPathNeedsAToken(String path) {
        stranger.outsideApi("GET", path).send().expectProblem(401, "unauthorized", "Authorization: Bearer");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/docs/../api/v1/pools", "/docs/../application.yaml", "/webjars/%2e%2e/%2e%2e/application.yaml"})
    void anOpenFolderLeadsNowhereElse(String path) {
        stranger.outsideApi("GET", path).send().expectProblem(404, "route-not-found");
    }
}
