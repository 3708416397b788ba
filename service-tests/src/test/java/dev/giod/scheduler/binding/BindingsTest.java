package dev.giod.scheduler.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BindingsTest {
    private final Lab lab = new Lab(TestNode.shared().api());
    private final Api api = lab.api();

    @Test
    void aDeviceHasOneHolderAtATimeAndItsEpochRises() {
        String device = lab.addMemory();
        Answer first = api.post("/bindings", "{'device':'%s'}", device).expect(201);
        assertThat(first.number("/deviceSizeBytes")).isEqualTo(4096);
        assertThat(first.number("/constraints/granularityBytes")).isEqualTo(1);

        api.post("/bindings", "{'device':'%s'}", device).expectProblem(409, "device-unavailable", first.text("/id"));
        lab.ask().expectProblem(409, "no-device-available", "queue");
        lab.release(first.text("/id"));

        assertThat(lab.ask().expect(201).number("/epoch")).isEqualTo(first.number("/epoch") + 1);
    }

    @Test
    void theUniqueConstraintRefusesASecondHolderWhateverTheCodeDoes() {
        lab.addMemory();
        String holder = lab.bind();
        String waiter = lab.queue();

        assertThatThrownBy(() -> TestNode.shared()
                        .database()
                        .sql(
                                "update binding set state = 'active', holds = true, device_id = (select device_id from binding where id = ?::uuid) where id = ?::uuid",
                                holder,
                                waiter))
                .hasMessageContaining("binding_one_exclusive_holder");
    }

    /** A hundred binds race for five devices through two nodes. */
    @Test
    void exactlyFiveOfAHundredRacersWin() {
        List<String> devices = Stream.generate(lab::addMemory).limit(5).toList();
        List<Api> nodes = List.of(api, TestNode.sharedPeer().api());

        List<Answer> answers = IntStream.range(0, 100)
                .mapToObj(i -> nodes.get(i % 2)
                        .request("POST", "/bindings")
                        .json("{'pool':'%s'}", lab.pool())
                        .sendAsync())
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();

        assertThat(answers).filteredOn(answer -> answer.status() == 409).hasSize(95);
        assertThat(answers.stream().filter(answer -> answer.status() == 201).map(answer -> answer.text("/device")))
                .containsExactlyInAnyOrderElementsOf(devices);
    }

    /** The client is killed in the middle of its work, and the device returns after the TTL with no operator. */
    @Test
    void anAbandonedBindingExpires() {
        String device = lab.add("pipe", "{\"capacityBytes\":16}", "{}");
        String binding = lab.bind("'ttlSeconds':2");
        var waitingRead = api.request("POST", "/bindings/" + binding + "/transfers")
                .json("{'op':'READ','size':1}")
                .sendAsync();

        lab.awaitState(device, "available");

        assertThat(lab.binding(binding).text("/endReason")).isEqualTo("expired");
        waitingRead.join().expectProblem(410, "binding-ended", "expired");
    }

    /** A binding expires unused, or before its node has heard of it, and the device comes back. */
    @Test
    void aBindingThatWasNeverSetUpExpires() {
        String device = lab.addMemory();
        lab.bind("'ttlSeconds':1");
        lab.awaitState(device, "available");

        TestNode.shared()
                .database()
                .sql(
                        "select request_binding(?::jsonb, ?::jsonb, null, null, ?, null)",
                        "{\"id\":\"gone\",\"name\":\"gone\",\"admin\":false,\"pools\":[]}",
                        "{\"device\":\"" + device + "\",\"ttlSeconds\":1}",
                        TestNode.shared().name());

        lab.awaitState(device, "available");
        assertThat(api.get("/bindings?device=" + device).items("endReason")).containsExactly("expired", "expired");
    }

    @Test
    void renewalAndTrafficBothPushTheExpiryOn() {
        lab.addMemory();
        String binding = lab.bind();
        String granted = lab.binding(binding).text("/expiresAt");

        String renewed = TestNode.sharedPeer()
                .api()
                .post("/bindings/" + binding + "/renew")
                .expect(200)
                .text("/expiresAt");
        assertThat(Instant.parse(renewed)).isAfter(Instant.parse(granted));
        assertThat(lab.binding(binding).text("/expiresAt"))
                .as("asking does not renew")
                .isEqualTo(renewed);

        Lab.eventually().until(() -> {
            lab.readAll(binding);
            return Instant.parse(lab.binding(binding).text("/expiresAt")).isAfter(Instant.parse(renewed));
        });
    }

    @Test
    void nothingKeepsABindingPastThePoolsLimit() {
        Lab limited = Lab.withRules("{'maxHoldSeconds':2}");
        limited.addMemory();
        Answer binding = limited.ask().expect(201);
        String id = binding.text("/id");

        Lab.eventually().until(() -> {
            api.get("/bindings/" + id + "/data");
            return api.post("/bindings/" + id + "/renew").status() == 410;
        });

        Answer ended = limited.binding(id);
        assertThat(ended.text("/endReason")).isEqualTo("max-hold");
        assertThat(Instant.parse(ended.text("/expiresAt")))
                .isEqualTo(Instant.parse(binding.text("/grantedAt")).plusSeconds(2));
    }

    /** Who had the device, and why did that end? */
    @Test
    void historyHasTheHolderTheTimesAndTheReason() {
        String device = lab.addMemory();
        Lab operator = lab.through(api.asNew("operator", lab.pool()));
        operator.release(operator.bind("'note':'<b>nightly</b>'"));
        lab.release(operator.bind());

        Answer history = api.get("/bindings?device=" + device).expect(200);

        assertThat(history.items("endReason")).containsExactly("revoked", "released");
        assertThat(history.items("holder")).allMatch(holder -> holder.startsWith("operator-"));
        assertThat(history.text("/items/1/note")).isEqualTo("<b>nightly</b>");
        assertThat(Instant.parse(history.text("/items/1/grantedAt")))
                .isBefore(Instant.parse(history.text("/items/1/endedAt")));
    }

    @Test
    void anEndedBindingCanOnlyBeLookedAtAndDeleted() {
        lab.addMemory();
        String binding = lab.bind();
        lab.release(binding);

        lab.release(binding);
        assertThat(lab.binding(binding).text("/state")).isEqualTo("ended");
        api.post("/bindings/" + binding + "/renew").expectProblem(410, "binding-ended", "released");
        api.get("/bindings/" + binding + "/data").expectProblem(410, "binding-ended");
        api.post("/diagnostic-runs", "{'binding':'%s','test':0}", binding).expectProblem(410, "binding-ended");
    }

    @Test
    void anOperatorUsesOnlyItsOwnBindingsAndPools() {
        String device = lab.addMemory();
        Lab owner = lab.through(api.asNew("operator", lab.pool()));
        Api other = api.asNew("operator", lab.pool());
        Api outsider = api.asNew("operator", "elsewhere");
        outsider.post("/bindings", "{'device':'%s'}", device).expectProblem(403, "forbidden", lab.pool());
        outsider.post("/diagnostic-runs", "{'device':'%s','test':0}", device).expectProblem(403, "forbidden");
        lab.through(outsider).ask().expectProblem(403, "forbidden");
        String path = "/bindings/" + owner.bind();

        for (String url : List.of(api.url(), TestNode.sharedPeer().url())) {
            var stranger = new Api(url, other.token());
            stranger.get(path + "/data").expectProblem(403, "forbidden", "belongs to");
            stranger.post(path + "/renew").expectProblem(403, "forbidden");
            stranger.delete(path).expectProblem(403, "forbidden");
        }

        owner.api().get(path + "/data").expect(200);
    }

    @Test
    void anIdempotencyKeyGivesOneBindingHoweverOftenItIsSent() {
        Stream.generate(lab::addMemory).limit(3).forEach(device -> {});
        String key = Scratch.name("key");
        Function<String, Api.Request> request = note -> api.request("POST", "/bindings")
                .header("Idempotency-Key", key)
                .json("{'pool':'%s','note':'%s'}", lab.pool(), note);

        List<String> ids = Stream.generate(() -> request.apply("same").sendAsync()).limit(8).toList().stream()
                .map(answer -> answer.join().expect(201).text("/id"))
                .distinct()
                .toList();

        assertThat(ids).hasSize(1);
        request.apply("other").send().expectProblem(422, "idempotency-key-reused");
        lab.release(ids.get(0));
        request.apply("same").send().expectProblem(410, "binding-ended");
    }

    /** Locks go pool first, then row. A release that took them the other way round would deadlock with the drain. */
    @Test
    void aReleaseThatLosesARaceDoesNotWaitForThePool() throws Exception {
        lab.addMemory();
        String id = lab.bind();
        try (var drain = TestNode.shared().database().connect();
                var winner = TestNode.shared().database().connect();
                var watch = TestNode.shared().database().connect()) {
            drain.setAutoCommit(false);
            winner.setAutoCommit(false);
            drain.createStatement().execute("select lock_pool('" + lab.pool() + "')");
            winner.createStatement().execute("select end_binding('" + id + "', 'released')");
            var loser = CompletableFuture.supplyAsync(() -> api.delete("/bindings/" + id));
            await().until(() -> watch.createStatement()
                    .executeQuery("select from pg_locks where locktype = 'transactionid' and not granted")
                    .next());

            winner.commit();

            loser.join().expect(204);
        }
    }

    @Test
    void aBadRequestSaysWhatToChange() {
        String device = lab.addMemory();
        api.post("/bindings", "{}").expectProblem(400, "invalid-request", "device or pool");
        lab.ask("'device':'" + device + "'").expectProblem(400, "invalid-request", "not both");
        api.post("/bindings", "{'device':'%s','selector':'a'}", device)
                .expectProblem(400, "invalid-request", "selector");
        lab.ask("'selector':'a in b'").expectProblem(400, "invalid-selector", "position 6");
        assertThat(lab.ask("'ttlSeconds':0").expect(400).text("/detail")).contains("ttlSeconds");
        api.post("/bindings", "{'device':'absent'}").expectProblem(404, "device-not-found", "absent");
        api.post("/bindings", "{'pool':'absent'}").expectProblem(404, "pool-not-found", "absent");
        api.get("/bindings/junk").expectProblem(404, "binding-not-found");
        api.delete("/bindings/" + UUID.randomUUID()).expectProblem(404, "binding-not-found");

        assertThat(lab.device(device).text("/state")).isEqualTo("available");
    }
}
