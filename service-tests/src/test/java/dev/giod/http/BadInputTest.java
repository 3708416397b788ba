package dev.giod.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.OpenApi;
import dev.giod.testing.RawHttp;
import dev.giod.testing.Scratch;
import dev.giod.testing.WebSocketProbe;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sends every operation of the contract its spoilt requests, through the device's node and through another. {@link Api}
 * holds each answer against the contract. {@code -Dtest.seed=N} draws other text and other nodes.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BadInputTest {
    private static final long SEED = Long.getLong("test.seed", 1);
    private static final int MAX_DETAIL_CHARS = 1000;

    /** No refusals: a wait for a pattern that never comes, and a write that goes on to the device's end. */
    private static final Set<Integer> CAME_UP_SHORT = Set.of(504, 507);

    private static Showroom showroom;

    private final List<String> faults = new ArrayList<>();

    @BeforeAll
    static void open() throws Exception {
        showroom = new Showroom();
    }

    @AfterAll
    static void close() throws Exception {
        showroom.close();
    }

    @Order(1)
    @ParameterizedTest
    @MethodSource("dev.giod.testing.OpenApi#operations")
    void whatBreaksTheContractIsRefusedAndChangesNothing(OpenApi.Operation operation) throws Exception {
        var random = new Random(SEED);
        String before = showroom.state();

        List<Attempt> illegal =
                attempts(operation).stream().filter(Attempt::illegal).toList();
        for (Attempt attempt : illegal) {
            int status = send(attempt, showroom.anyNode(random));
            if (status / 100 != 4) {
                faults.add(status + " for " + attempt);
            }
        }

        assertThat(illegal).isNotEmpty();
        assertThat(faults).isEmpty();
        assertThat(showroom.state()).isEqualTo(before);
    }

    @Order(2)
    @ParameterizedTest
    @MethodSource("dev.giod.testing.OpenApi#operations")
    void whatIsOnlyOddIsDoneOrElseIsRefusedAndChangesNothing(OpenApi.Operation operation) throws Exception {
        var random = new Random(SEED);
        boolean writes = !operation.method().equals("GET");
        String before = showroom.state();

        for (Attempt attempt : attempts(operation)) {
            if (attempt.illegal()) {
                continue;
            }
            int status = send(attempt, showroom.anyNode(random));
            if (status >= 500 && !CAME_UP_SHORT.contains(status)) {
                faults.add(status + " for " + attempt);
            } else if (writes && status / 100 != 4) {
                showroom.restoreImage();
                before = showroom.state();
            } else if (writes) {
                assertThat(showroom.state()).as("after %s", attempt).isEqualTo(before);
            }
        }

        assertThat(faults).isEmpty();
        assertThat(showroom.state()).isEqualTo(before);
    }

    /** So each refusal above was for what had been spoilt, and each operation's good answer is checked. */
    @Order(3)
    @ParameterizedTest
    @MethodSource("dev.giod.testing.OpenApi#operations")
    void theUnspoiltRequestSucceedsOnANodeThatHasNoneOfTheDevices(OpenApi.Operation operation) throws IOException {
        for (Attempt good : showroom.goodRequests(operation)) {
            if (operation.definition().get("responses").has("101")) {
                WebSocketProbe.open(showroom.peer(), good.target()).close(1000);
            } else {
                assertThat(send(good, showroom.peer())).as("%s", good).isBetween(200, 299);
            }
        }
    }

    private static List<Attempt> attempts(OpenApi.Operation operation) {
        var mutations = new Mutations(SEED + operation.id().hashCode());
        return showroom.goodRequests(operation).stream()
                .flatMap(good -> mutations.of(good).stream())
                .toList();
    }

    private int send(Attempt planned, Api api) throws IOException {
        boolean newDevice = "new".equals(planned.parameters().get("name"));
        Attempt attempt = newDevice ? planned.with("name", Scratch.name("new")) : planned;
        if (attempt.parameters().containsValue("%") || attempt.parameters().containsValue("%zz")) {
            return sendWhatIsNoUri(api, attempt);
        }
        if (attempt.isFeed()) {
            var feed = attempt.to(api).stream();
            feed.body().close();
            if (feed.statusCode() == 200) {
                return 200;
            }
        }
        Answer answer = attempt.to(api).send();
        boolean hasProblem = answer.status() >= 400 && answer.bytes().length > 0;
        if (hasProblem && answer.text("/detail").length() > MAX_DETAIL_CHARS) {
            faults.add("an endless detail for " + attempt);
        }
        return answer.status();
    }

    private static int sendWhatIsNoUri(Api api, Attempt attempt) throws IOException {
        String method = attempt.operation().method();
        try (var client = RawHttp.open(api, method, attempt.target())) {
            String answer = method.equals("HEAD") ? client.readHead() : client.readAnswer();
            assertThat(answer).as("%s", attempt).contains("application/problem+json");
            return Integer.parseInt(answer.split(" ")[1]);
        }
    }
}
