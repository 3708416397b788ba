package dev.giod.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.giod.failure.Failure;
import dev.giod.failure.OnAnotherNode;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.RawHttp;
import dev.giod.testing.Scratch;
import dev.giod.testing.TcpProxy;
import dev.giod.testing.WebSocketProbe;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ForwardingTest {
    private static final String STREAM = ScriptedNode.RAW_PATH;
    private static final int MIB = 1 << 20;

    private final ScriptedNode node = ScriptedNode.get();
    private final Api api = node.api();

    @BeforeEach
    void forwardEverything() {
        node.forwardTo(api.url());
    }

    @Test
    void carriesTheCallersOwnTokenAndTheQueryThereAndTheHeadersBack() {
        Api viewer = api.asNew("viewer");
        node.answer(call -> {
            call.response().header("Console-Offset", "7");
            return call.writeJson(
                    200,
                    Map.of(
                            "role",
                            call.caller().role().toString(),
                            "cursor",
                            call.query("cursor").orElseThrow()));
        });

        Answer answer = viewer.get("/pools?cursor=a%20b%2B%25%7Bc%7D").expect(200);

        assertThat(answer.text("/role")).isEqualTo("viewer");
        assertThat(answer.text("/cursor")).isEqualTo("a b+%{c}");
        assertThat(answer.header("Console-Offset")).isEqualTo("7");
    }

    @Test
    void passesOnAJsonBodyThatWasAlreadyRead() {
        node.answer(call -> call.readJson(Map.class, MIB).flatMap(body -> call.writeJson(201, body)));

        assertThat(api.put("/pools/a", "{ 'cleanup' : 'zero' }").expect(201).body())
                .isEqualTo("{\"cleanup\":\"zero\"}");
    }

    @Test
    void streamsBodiesOfKnownAndUnknownLengthUnchanged() {
        byte[] data = new byte[5 * MIB + 3];
        new Random(1).nextBytes(data);
        node.answer(call -> call.request()
                .receive()
                .aggregate()
                .asByteArray()
                .flatMap(all -> call.response()
                        .sendByteArray(Flux.just(all, new byte[] {7}))
                        .then()));
        byte[] expected = Arrays.copyOf(data, data.length + 1);
        expected[data.length] = 7;

        assertThat(api.request("POST", STREAM).body(data).send().expect(200).bytes())
                .isEqualTo(expected);
        assertThat(api.request("POST", STREAM)
                        .body(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(data)))
                        .send()
                        .expect(200)
                        .bytes())
                .isEqualTo(expected);
    }

    @Test
    void passesOnAnAnswerWithNoBody() {
        node.answer(call -> call.response().status(204).send());

        assertThat(api.post(STREAM).expect(204).bytes()).isEmpty();
        assertThat(api.post(STREAM).expect(204).bytes()).isEmpty();
    }

    @Test
    void asksForTheBodyOnlyOnceTheOwnerHas() throws IOException {
        node.answer(call -> Mono.error(Failure.of(Failure.Kind.OUT_OF_RANGE, "too-long", "It does not fit.")));
        try (var refused = RawHttp.open(api, "POST", STREAM, "Expect: 100-continue", "Content-Length: 4")) {
            assertThat(refused.readHead()).startsWith("HTTP/1.1 416").contains("connection: close");
        }

        node.answer(call -> call.request().receive().aggregate().asString().flatMap(text -> call.writeJson(200, text)));
        try (var accepted = RawHttp.open(api, "POST", STREAM, "Expect: 100-continue", "Content-Length: 4")) {
            assertThat(accepted.readHead()).startsWith("HTTP/1.1 100");
            accepted.write("abcd".getBytes(US_ASCII));
            assertThat(accepted.readHead()).startsWith("HTTP/1.1 200");
        }
    }

    @Test
    void aRefusalInTheMiddleOfAnUploadReachesAClientThatSendsAllBeforeItReads() throws IOException {
        node.answer(call -> call.request()
                .receive()
                .take(2)
                .then(Mono.error(Failure.of(Failure.Kind.NO_ROOM, "full", "No room."))));

        try (var client = RawHttp.open(api, "POST", STREAM, "Content-Length: " + 48 * MIB)) {
            client.write(new byte[48 * MIB]);

            assertThat(client.readHead()).startsWith("HTTP/1.1 507");
        }
    }

    @Test
    void aClientThatStopsReadingStopsTheOwnerAndItsHangUpEndsTheCall() throws IOException {
        var sentBytes = new AtomicLong();
        var cancelled = new CompletableFuture<Void>();
        byte[] chunk = new byte[64 * 1024];
        Flux<byte[]> endless = Mono.just(chunk).repeat().doOnNext(next -> sentBytes.addAndGet(next.length));
        node.answer(
                call -> call.response().sendByteArray(endless).then().doFinally(signal -> cancelled.complete(null)));

        try (var client = RawHttp.open(api, "GET", "/pools")) {
            client.readHead();
            var before = new AtomicLong(-1);
            await().atMost(Api.PATIENCE)
                    .pollInterval(Duration.ofMillis(300))
                    .until(() -> before.getAndSet(sentBytes.get()) == sentBytes.get());

            assertThat(sentBytes.get()).isLessThan(64L * MIB);
        }
        assertThat(cancelled).succeedsWithin(Api.PATIENCE);
    }

    @Test
    void anUploadThatIsCutShortNeverLooksWholeToTheOwner() throws IOException {
        var started = new CompletableFuture<Void>();
        var whole = new CompletableFuture<Boolean>();
        node.answer(call -> call.request()
                .receive()
                .doOnNext(chunk -> started.complete(null))
                .then()
                .doOnSuccess(done -> whole.complete(true))
                .doFinally(signal -> whole.complete(false)));

        try (var client = RawHttp.open(api, "POST", STREAM, "Transfer-Encoding: chunked")) {
            client.write("3\r\nabc\r\n".getBytes(US_ASCII));
            assertThat(started).succeedsWithin(Api.PATIENCE);
        }

        assertThat(whole).succeedsWithin(Api.PATIENCE).isEqualTo(false);
    }

    @Test
    void anAnswerThatBreaksAtTheOwnerBreaksForTheClient() {
        node.answer(call -> call.response()
                .sendString(Flux.just("half").hide())
                .then()
                .then(Mono.error(Failure.of(Failure.Kind.DEVICE_FAILED, "broken", "Bad sector."))));

        assertThatThrownBy(() -> api.get("/pools")).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void neverForwardsTwice() {
        var arrivals = new AtomicLong();
        node.answer(call -> {
            arrivals.incrementAndGet();
            return Mono.error(new OnAnotherNode("third", api.url()));
        });

        api.get("/pools").expectProblem(503, "node-misdirected", "third", "giod.node.url");
        assertThat(arrivals).hasValue(1);
    }

    @Test
    void aNodeThatIsDownIsA503ThatNamesIt() {
        node.forwardTo("http://127.0.0.1:" + Scratch.freePort());

        assertThat(api.get("/pools")
                        .expectProblem(503, "node-unreachable", "owner")
                        .header("Retry-After"))
                .isNotNull();
    }

    @Test
    void aNodeThatGoesSilentEndsItsCallsButOneThatIsOnlySlowDoesNot() throws IOException {
        node.answer(call ->
                Mono.delay(ScriptedNode.FORWARDING_TIMEOUT.plusSeconds(2)).then(call.writeJson(200, "late")));
        CompletableFuture<Answer> slow = api.request("GET", "/pools").sendAsync();
        await().atMost(Api.PATIENCE).until(node::hasAnswerBegun);

        try (var proxy = new TcpProxy("127.0.0.1", node.port())) {
            node.forwardTo("http://127.0.0.1:" + proxy.port());
            node.answer(call -> call.response()
                    .sendString(Flux.just("x").concatWith(Flux.never()))
                    .then());
            try (InputStream open = api.request("GET", "/pools").stream().body()) {
                assertThat(open.read()).isEqualTo('x');
                proxy.blackhole();

                api.get("/pools").expectProblem(503, "node-unreachable", "no answer");
                assertThatThrownBy(open::read).isInstanceOf(IOException.class);
            }
        }
        slow.join().expect(200);
    }

    @Test
    void relaysAWebSocketBothWaysWithTheOwnersCloseCode() {
        node.answer(call -> call.response()
                .sendWebsocket((in, out) -> in.receiveFrames()
                        .concatMap(
                                frame -> frame instanceof BinaryWebSocketFrame
                                        ? out.sendObject(frame.retain()).then().then(out.sendClose(4410, "ended"))
                                        : out.sendObject(frame.retain()),
                                0)));
        var socket = WebSocketProbe.open(api, "/pools");

        socket.sendText("text");
        socket.sendBytes(new byte[] {0, -1});

        assertThat(socket.next()).isEqualTo("text");
        assertThat(socket.next()).isEqualTo("0x00ff");
        assertThat(socket.next()).isEqualTo("closed 4410 ended");
    }

    @Test
    void aCallersCloseOfItsWebSocketReachesTheOwner() {
        var closeCode = new CompletableFuture<Integer>();
        node.answer(call -> call.response()
                .sendWebsocket((in, out) -> in.receiveCloseStatus()
                        .doOnNext(status -> closeCode.complete(status.code()))
                        .and(in.receive().then())));

        WebSocketProbe.open(api, "/pools").close(4001);

        assertThat(closeCode).succeedsWithin(Api.PATIENCE).isEqualTo(4001);
    }

    @Test
    void theOwnersRefusalOfAWebSocketArrivesWhole() {
        node.answer(call -> Mono.error(Failure.gone("binding-ended", "Bind again.")));

        assertThatThrownBy(() -> WebSocketProbe.open(api, "/pools"))
                .cause()
                .isInstanceOfSatisfying(WebSocketHandshakeException.class, refused -> {
                    assertThat(refused.getResponse().statusCode()).isEqualTo(410);
                    assertThat(String.valueOf(refused.getResponse().body())).contains("binding-ended");
                });
    }
}
