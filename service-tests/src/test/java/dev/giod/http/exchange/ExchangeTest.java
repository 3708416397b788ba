package dev.giod.http.exchange;

import static dev.giod.testing.Lab.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.http.Problem;
import dev.giod.testing.Api;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;

class ExchangeTest {
    @Test
    void aCallThatHasJustEndedCanStillBeInterrupted() {
        var seen = new CompletableFuture<Exchange>();
        var server = HttpServer.create()
                .host("127.0.0.1")
                .port(0)
                .handle((request, response) -> {
                    seen.complete(new Exchange(request, response, null, null));
                    return response.send();
                })
                .bindNow();
        try {
            HttpClient.newConnection()
                    .get()
                    .uri("http://127.0.0.1:" + server.port())
                    .response()
                    .block(Api.PATIENCE);
            Exchange ended = seen.join();
            eventually().until(() -> !ended.channel().isRegistered());
            Problem reason = Problem.of(503, "node-stopping", "This node is stopping.");

            ended.interrupt(reason);

            assertThatThrownBy(() -> ended.interruption().block(Api.PATIENCE)).isSameAs(reason);
            assertThat(ended.socket().closeFuture()).succeedsWithin(Api.PATIENCE);
        } finally {
            server.disposeNow();
        }
    }
}
