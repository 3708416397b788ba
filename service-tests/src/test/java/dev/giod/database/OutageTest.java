package dev.giod.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.giod.testing.Api;
import dev.giod.testing.TcpProxy;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutageTest {
    private static final int MORE_THAN_THE_POOL = 30;
    private static TcpProxy network;
    private static TestNode node;

    @BeforeAll
    static void start() {
        TestDatabase database = TestDatabase.fresh();
        network = database.proxy();
        node = TestNode.start(database.through(network), "giod.database.timeout=2s");
    }

    @AfterAll
    static void stop() throws IOException {
        node.close();
        network.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dead", "silent"})
    void aLostDatabaseIsA503UntilItIsBackAndKnownTokensStillWork(String how) {
        Api admin = node.api();
        await().atMost(Api.PATIENCE).untilAsserted(() -> probe("readiness", 200));
        Api viewer = await().atMost(Api.PATIENCE)
                .ignoreExceptionsInstanceOf(AssertionError.class)
                .until(() -> admin.asNew("viewer"), made -> true);

        if (how.equals("dead")) {
            network.cut();
        } else {
            network.blackhole();
        }

        assertThat(IntStream.range(0, MORE_THAN_THE_POOL)
                        .mapToObj(i -> admin.request("GET", "/tokens").sendAsync())
                        .toList())
                .allSatisfy(answer -> answer.join().expectProblem(503, "database-unavailable"));
        viewer.get("/whoami").expect(200);
        probe("readiness", 503);
        probe("liveness", 200);

        network.restore();
        await().atMost(Api.PATIENCE).untilAsserted(() -> admin.get("/tokens").expect(200));
        await().atMost(Api.PATIENCE).untilAsserted(() -> probe("readiness", 200));
    }

    private static void probe(String name, int status) {
        node.api().outsideApi("GET", "/actuator/health/" + name).send().expect(status);
    }
}
