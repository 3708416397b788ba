package dev.giod.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** A new pool on a node, and the steps that tests of pools and bindings share. */
public record Lab(Api api, String pool) {
    public Lab(Api api) {
        this(api, Scratch.name("pool"));
    }

    /** On the shared node, with these fields of a pool. */
    public static Lab withRules(String json) {
        var lab = new Lab(TestNode.shared().api());
        lab.api.put("/pools/" + lab.pool, json).expect(201);
        return lab;
    }

    public static ConditionFactory eventually() {
        return await().atMost(Api.PATIENCE).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(20));
    }

    /** The same pool through another node or token. */
    public Lab through(Api other) {
        return new Lab(other, pool);
    }

    public String add(String driver, String config, String labels) {
        String name = Scratch.name("device");
        api.put("/devices/" + name, "{'driver':'%s','config':%s,'pool':'%s','labels':%s}", driver, config, pool, labels)
                .expect(201);
        return name;
    }

    public String addMemory(String labels) {
        return add("memory", "{\"sizeBytes\":4096}", labels.replace('\'', '"'));
    }

    public String addMemory() {
        return addMemory("{}");
    }

    public String add(Puppet puppet) {
        return add("puppet", "{\"path\":\"" + puppet.path + "\"}", "{}");
    }

    /** Asks the pool, with more fields such as {@code 'queue':true}. */
    public Answer ask(String... fields) {
        return api.post(
                "/bindings",
                Stream.concat(Stream.of("'pool':'" + pool + "'"), Stream.of(fields))
                        .collect(Collectors.joining(",", "{", "}")));
    }

    public String bind(String... fields) {
        return ask(fields).expect(201).text("/id");
    }

    public String queue(String... fields) {
        return ask(Stream.concat(Stream.of("'queue':true"), Stream.of(fields)).toArray(String[]::new))
                .expect(202)
                .text("/id");
    }

    public Answer binding(String id) {
        return api.get("/bindings/" + id).expect(200);
    }

    public void release(String id) {
        api.delete("/bindings/" + id).expect(204);
    }

    public Answer awaitGrant(String id) {
        Answer binding = api.get("/bindings/" + id + "?waitSeconds=80").expect(200);
        assertThat(binding.text("/state")).as("%s", binding).isEqualTo("active");
        return binding;
    }

    /** Waits through the list, as asking after a waiter would keep its place. */
    public String awaitEnd(String id) {
        return eventually()
                .until(
                        () -> api.get("/bindings?state=ended&pool=" + pool)
                                .json()
                                .get("items")
                                .valueStream()
                                .filter(binding -> binding.get("id").asString().equals(id))
                                .map(binding -> binding.get("endReason").asString())
                                .findAny(),
                        Optional::isPresent)
                .orElseThrow();
    }

    public Answer device(String name) {
        return api.get("/devices/" + name).expect(200);
    }

    public Answer awaitState(String device, String state) {
        return eventually()
                .until(() -> device(device), answer -> answer.text("/state").equals(state));
    }

    public Api.Request write(String binding, long offset, byte[] data) {
        return api.request("POST", "/bindings/" + binding + "/transfers")
                .json(
                        "{'op':'WRITE','offset':%d,'data':'%s'}",
                        offset, Base64.getEncoder().encodeToString(data));
    }

    public byte[] readAll(String binding) {
        return api.get("/bindings/" + binding + "/data").expect(200).bytes();
    }
}
