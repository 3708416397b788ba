package dev.giod.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.OpenApi;
import dev.giod.testing.TestNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;

/** Walks the published contract, so a new operation is covered with no new test. */
class EveryRouteTest {
    private static final List<String> ROLES = List.of("viewer", "operator", "admin");
    private static final TestNode NODE = TestNode.shared();
    private static final Map<String, Api> CLIENTS = Map.of(
            "viewer",
            NODE.api().asNew("viewer"),
            "operator",
            NODE.api().asNew("operator"),
            "admin",
            NODE.api().asNew("admin"));

    /** The unknown parameter is refused after the role, so an allowed call is seen to pass and changes nothing. */
    private static Answer call(OpenApi.Operation operation, Api client) {
        return client.request(
                        operation.method(), operation.path().replaceAll("\\{\\w+}", "nothing") + "?not-a-parameter")
                .send();
    }

    @ParameterizedTest
    @MethodSource("dev.giod.testing.OpenApi#operations")
    void needsATokenThatIsKnown(OpenApi.Operation operation) {
        for (String token : new String[] {null, "wrong", Api.ADMIN_TOKEN + "x", "giod_" + "0".repeat(64)}) {
            Answer answer = call(operation, NODE.api().as(token)).expect(401);

            assertThat(answer.header("WWW-Authenticate")).startsWith("Bearer");
        }
    }

    @ParameterizedTest
    @MethodSource("dev.giod.testing.OpenApi#operations")
    void admitsItsRoleAndThoseAboveIt(OpenApi.Operation operation) {
        for (String role : ROLES) {
            boolean allowed = ROLES.indexOf(role) >= ROLES.indexOf(operation.role());

            call(operation, CLIENTS.get(role)).expect(allowed ? 400 : 403);
        }
    }

    @Test
    void aViewerChangesNothingAndSeesNoDeviceDataConsoleOrToken() {
        assertThat(OpenApi.operations())
                .filteredOn(operation -> operation.role().equals("viewer"))
                .isNotEmpty()
                .allSatisfy(operation -> {
                    assertThat(operation.method()).isEqualTo("GET");
                    assertThat(operation.tag()).isNotIn("Data", "Transfers", "Consoles", "Switches");
                    assertThat(operation.path()).doesNotStartWith("/tokens");
                });
    }

    @Test
    void everyOperationIsServedAndNothingElseIs() {
        Set<String> served = new HashSet<>();
        NODE.beans(LeanRoute.class).forEach(route -> served.add(route.operationId()));
        NODE.beans(RequestMappingHandlerMapping.class)
                .forEach(mapping -> mapping.getHandlerMethods()
                        .values()
                        .forEach(handler -> served.add(handler.getMethod().getName())));

        assertThat(served)
                .containsExactlyInAnyOrderElementsOf(
                        OpenApi.operations().stream().map(OpenApi.Operation::id).toList());
    }
}
