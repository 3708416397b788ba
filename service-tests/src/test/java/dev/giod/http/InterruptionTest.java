package dev.giod.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.RawHttp;
import dev.giod.testing.WebSocketProbe;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptionTest {
    private final ScriptedNode node = ScriptedNode.get();
    private final Answer token =
            node.api().post("/tokens", "{'name':'brief','role':'operator'}").expect(201);
    private final Api client = node.api().as(token.text("/token"));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void revocationClosesAWebSocket(boolean forwarded) {
        var ended = new CompletableFuture<Void>();
        node.forwardTo(forwarded ? client.url() : null);
        node.answer(call -> call.response()
                .sendWebsocket((in, out) -> in.receive().then().doFinally(signal -> ended.complete(null))));
        var socket = WebSocketProbe.open(client, "/pools");

        revoke();

        assertThat(socket.next()).isEqualTo("closed 1008 unauthorized");
        assertThat(ended).succeedsWithin(Api.PATIENCE);
    }

    @Test
    void revocationCancelsAnUploadAndSaysWhy() throws IOException {
        var cancelled = new CompletableFuture<Void>();
        node.answer(call -> call.request().receive().then().doOnCancel(() -> cancelled.complete(null)));
        try (var upload = RawHttp.open(client, "POST", ScriptedNode.RAW_PATH, "Content-Length: 1000000")) {
            await().atMost(Api.PATIENCE).until(node::hasAnswerBegun);

            revoke();

            assertThat(upload.readAnswer()).startsWith("HTTP/1.1 401").contains("revoked");
            assertThat(cancelled).succeedsWithin(Api.PATIENCE);
        }
    }

    private void revoke() {
        node.api().delete("/tokens/" + token.text("/id")).expect(204);
    }
}
