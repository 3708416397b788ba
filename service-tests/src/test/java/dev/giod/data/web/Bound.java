package dev.giod.data.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Shell;
import dev.giod.testing.TestNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** A bound device. Paths are relative to its binding. */
record Bound(Api api, String device, String binding, Path file) {

    /** The same binding, as another node serves it. */
    Bound through(TestNode node) {
        return new Bound(node.api(), device, binding, file);
    }

    Answer get(String path) {
        return api.get(binding + path);
    }

    Answer post(String path) {
        return api.post(binding + path);
    }

    Answer put(String path, byte[] body) {
        return api.put(binding + path, body);
    }

    Answer putChunked(String path, byte[] body) {
        return request("PUT", path)
                .body(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .send();
    }

    Answer range(String range) {
        return request("GET", "/data").header("Range", range).send();
    }

    Answer transfer(String json, Object... arguments) {
        return api.post(binding + "/transfers", json, arguments);
    }

    CompletableFuture<Answer> transferAsync(String json, Object... arguments) {
        return request("POST", "/transfers").json(json, arguments).sendAsync();
    }

    Api.Request request(String method, String path) {
        return api.request(method, binding + path);
    }

    /** Sends a request's head on a socket of its own. */
    RawClient open(String method, String path, String... headers) throws IOException {
        return new RawClient(api, method, binding + path, headers);
    }

    /** What the file under the device holds. */
    byte[] medium() throws IOException {
        return Files.readAllBytes(file);
    }

    void awaitTransfers(int count) {
        Bench.eventually(
                () -> assertThat(get("").json().path("transfers").size()).isEqualTo(count));
    }

    void awaitProgress(long bytes) {
        Bench.eventually(() -> assertThat(get("").text("/transfers/0/bytes")).isEqualTo(Long.toString(bytes)));
    }

    /** Queues for the same device. */
    Bound awaitNextHolder() {
        String next = "/bindings/"
                + api.post("/bindings", "{'device':'%s','queue':true}", device).text("/id");
        Bench.eventually(() ->
                assertThat(api.get(next + "?waitSeconds=10").text("/state")).isEqualTo("active"));
        return new Bound(api, device, next, file);
    }

    void release() {
        api.delete(binding).expect(204);
    }

    /** Lets go of the device itself, so that what is under it can be taken away. */
    void forget() {
        release();
        Bench.eventually(() -> api.delete("/devices/" + device).expect(204));
    }

    /** Runs a command line with the binding's URL in {@code $URL} and its header in {@code $AUTH}. */
    String shell(String script) {
        return Shell.run(
                Map.of(
                        "URL",
                        api.url() + "/api/v1" + binding,
                        "AUTH",
                        "Authorization: Bearer " + api.token(),
                        "MEDIUM",
                        String.valueOf(file),
                        "no_proxy",
                        "*"),
                script);
    }

    Answer startFlash(String json, Object... arguments) {
        return api.post(binding + "/flashes", json, arguments);
    }

    /** The flash once it has ended. */
    Answer flash(String json, Object... arguments) {
        return api.get("/flashes/" + startFlash(json, arguments).expect(202).text("/id") + "?waitSeconds=80")
                .expect(200);
    }

    /** Sends a file to the node's cache, and returns its digest. */
    String send(byte[] file) throws NoSuchAlgorithmException {
        return put("/files/" + Bench.sha256(file), file).expect(200).text("/sha256");
    }
}
