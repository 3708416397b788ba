package dev.giod.scheduler.event;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.TestNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class EventsTest {
    private final Lab lab = new Lab(TestNode.shared().api());
    private final Api api = lab.api();
    private final String trail = "/events?pool=" + lab.pool();

    private BufferedReader follow(Api node, String lastEventId) {
        Api.Request request = node.request("GET", trail).header("Accept", "text/event-stream");
        var response = (lastEventId == null ? request : request.header("Last-Event-ID", lastEventId)).stream();
        assertThat(response.statusCode()).isEqualTo(200);
        return new BufferedReader(new InputStreamReader(response.body(), StandardCharsets.UTF_8));
    }

    private static List<JsonNode> take(BufferedReader feed, int count) {
        return CompletableFuture.supplyAsync(() -> feed.lines()
                        .filter(line -> line.startsWith("data: "))
                        .limit(count)
                        .map(line -> Answer.JSON.readTree(line.substring("data: ".length())))
                        .toList())
                .orTimeout(Api.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    @Test
    void storesEachChangeWithItsActorAndNothingOfARefusal() {
        String device = lab.addMemory();
        String binding = lab.bind();
        lab.ask().expect(409);
        api.delete("/devices/" + device).expect(409);
        lab.release(binding);
        lab.awaitState(device, "available");

        Answer events = api.get(trail).expect(200);

        assertThat(events.items("type"))
                .containsExactly(
                        "pool.created",
                        "device.created",
                        "device.state",
                        "binding.granted",
                        "binding.ended",
                        "device.state");
        assertThat(events.text("/items/4/actor")).isEqualTo("admin");
        assertThat(events.text("/items/4/details/endReason")).isEqualTo("released");
        assertThat(api.get(trail + "&order=newest&limit=1").text("/items/0/details/to"))
                .isEqualTo("available");
        assertThat(api.get(trail + "&type=binding.granted").items("binding")).containsExactly(binding);
    }

    @Test
    void theFeedResumesOnAnotherNodeWithNoGap() throws IOException {
        lab.addMemory();
        List<JsonNode> seen = new ArrayList<>();
        try (BufferedReader feed = follow(api, null)) {
            lab.bind();
            seen.addAll(take(feed, 1));
        }
        TestNode.shared()
                .database()
                .sql("select add_event('test.many', null, '{}', ?) from generate_series(1, 450)", lab.pool());

        try (BufferedReader feed =
                follow(TestNode.sharedPeer().api(), seen.get(0).get("id").asString())) {
            lab.queue();
            seen.addAll(take(feed, 452));
        }

        List<String> stored = api.get(trail + "&limit=1000").items("id");
        assertThat(seen).map(event -> event.get("id").asString()).isEqualTo(stored.subList(2, stored.size()));
    }

    @Test
    void anEventThatCommitsLateIsNotSkipped() throws IOException, SQLException {
        try (var slow = TestNode.shared().database().connect();
                var statement = slow.createStatement();
                BufferedReader feed = follow(api, null)) {
            slow.setAutoCommit(false);
            statement.execute("select add_event('test.late', null, '{}', '" + lab.pool() + "')");
            api.put("/pools/" + lab.pool(), "{}").expect(201);
            assertThat(take(feed, 1).get(0).get("type").asString()).isEqualTo("pool.created");

            slow.commit();

            assertThat(take(feed, 1).get(0).get("type").asString()).isEqualTo("test.late");
        }
    }

    @Test
    void refusesToResumeFromAnEventThatItNeverGave() {
        for (String id : List.of("junk", "999999999999")) {
            api.request("GET", trail)
                    .header("Accept", "text/event-stream")
                    .header("Last-Event-ID", id)
                    .send()
                    .expectProblem(400, "invalid-cursor");
        }
    }
}
