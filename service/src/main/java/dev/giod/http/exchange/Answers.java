package dev.giod.http.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.http.Problem;
import dev.giod.http.contract.JsonBody;
import dev.giod.http.socket.HangUps;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import java.time.Duration;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.FutureMono;
import reactor.netty.http.server.HttpServerResponse;

/** Sends whole answers, problems among them, so that they arrive even while the client is still sending. */
public final class Answers {
    public static final String PROBLEM_TYPE = "application/problem+json";

    /** How long a client that reads nothing until it has sent its whole body may go on sending. */
    private static final Duration MAX_LINGER = Duration.ofSeconds(30);

    /** A body this small costs less to read and drop than a new connection does. */
    private static final int SMALL_BODY_BYTES = 64 * 1024;

    private Answers() {}

    public static Mono<Void> fail(Exchange exchange, Throwable error) {
        if (HangUps.caused(error) || !exchange.channel().isActive()) {
            exchange.channel().close();
            return Mono.empty();
        }
        Problem problem = Problem.from(error);
        HttpServerResponse response = exchange.response();
        if (response.hasSentHeaders()) {
            // Only a broken connection stops a client from taking part of an answer for the whole.
            return exchange.isWebSocket()
                    ? Mono.fromRunnable(() -> exchange.interrupt(problem))
                    : Mono.<Void>fromRunnable(() -> exchange.channel().close()).then(Mono.never());
        }
        // The answer may linger for a client that goes on sending, but the call holds nothing any more.
        exchange.claim().release();
        HttpDate.addTo(response.responseHeaders().clear());
        problem.headers().forEach(response::header);
        byte[] body = exchange.toJson(problem.body()).getBytes(UTF_8);
        return send(exchange, problem.status(), PROBLEM_TYPE, body).onErrorComplete();
    }

    public static Mono<Void> send(Exchange exchange, int status, String contentType, byte[] body) {
        HttpServerResponse response = exchange.response()
                .status(status)
                .header(HttpHeaderNames.CONTENT_TYPE, contentType)
                .header(HttpHeaderNames.CONTENT_LENGTH, Integer.toString(body.length));
        if (exchange.request().method().equals(HttpMethod.HEAD)) {
            return response.send();
        }
        if (isEarly(exchange)) {
            // Reactor Netty's own send drops a single buffer once the headers have gone.
            Mono<Void> write =
                    FutureMono.deferFuture(() -> exchange.channel().writeAndFlush(Unpooled.wrappedBuffer(body)));
            return sendEarly(exchange, write);
        }
        return response.sendByteArray(awaited(body, body.length)).then();
    }

    /** Reactor Netty calls a Mono sent once it is queued, and a large answer must count until the client has it. */
    public static <T> Publisher<T> awaited(T body, int sizeBytes) {
        return sizeBytes > SMALL_BODY_BYTES ? Flux.just(body) : Mono.just(body);
    }

    /** Whether an answer now would leave the connection in the middle of a body. */
    public static boolean isEarly(Exchange exchange) {
        return exchange.isBodyPending()
                && (exchange.isChunked()
                        || JsonBody.statedLength(exchange.request()) > SMALL_BODY_BYTES
                        || exchange.request().requestHeaders().contains(HttpHeaderNames.EXPECT));
    }

    /**
     * Closing a socket that has unread input resets it, and the client may then lose the answer. So the answer, whose
     * length is stated, asks the client to close, and until it does its input is dropped.
     */
    public static Mono<Void> sendEarly(Exchange exchange, Mono<Void> sendBody) {
        HttpServerResponse response = exchange.response().header(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
        exchange.discardBody();
        return response.sendHeaders()
                .then()
                .then(sendBody)
                .then(Mono.delay(MAX_LINGER))
                .then();
    }
}
