package dev.giod.http.forward;

import dev.giod.failure.Failure;
import dev.giod.failure.OnAnotherNode;
import dev.giod.http.Problem;
import dev.giod.http.contract.JsonBody;
import dev.giod.http.exchange.Answers;
import dev.giod.http.exchange.Exchange;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import java.util.Optional;
import org.reactivestreams.Publisher;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.Connection;
import reactor.netty.FutureMono;
import reactor.netty.NettyOutbound;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientRequest;
import reactor.netty.http.client.HttpClientResponse;
import reactor.netty.http.server.HttpServerResponse;

/** Passes a request through to the node that it belongs to, with the caller's own token, and the answer back. */
@Component
public final class Forwarder {
    /** Marks a forwarded request. It grants nothing: all that it can cause is a refusal. */
    public static final String FORWARDED = "Giod-Forwarded";

    private static final List<String> FOR_ONE_HOP = List.of(
            "connection",
            "expect",
            "host",
            "http2-settings",
            "keep-alive",
            "proxy-authorization",
            "sec-websocket-extensions",
            "sec-websocket-key",
            "sec-websocket-version",
            "te",
            "trailer",
            "transfer-encoding",
            "upgrade");

    private final NodeClient nodes;

    Forwarder(NodeClient nodes) {
        this.nodes = nodes;
    }

    public Mono<Void> forward(Exchange exchange, OnAnotherNode owner) {
        HttpHeaders received = exchange.request().requestHeaders();
        if (received.contains(FORWARDED)) {
            return Mono.error(Failure.unavailable(
                    "node-misdirected",
                    "Another node answers at the address of the node " + owner.nodeName() + ", " + owner.url()
                            + ". Give each node a giod.node.url of its own."));
        }
        HttpClient client = nodes.http(exchange.socket().eventLoop())
                .headers(headers -> headers.add(endToEnd(received)).set(FORWARDED, "1"));
        String url = owner.url() + exchange.target().pathAndQuery();
        Mono<Void> relay = received.contains(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true)
                ? WebSocketRelay.relay(client, url, exchange)
                : client.request(exchange.request().method())
                        .uri(url)
                        .send((request, out) -> sendBody(exchange, request, out))
                        .response((answer, body) -> sendAnswer(exchange, answer, body))
                        .then();
        return relay.or(nodes.failureOf(owner.url())).onErrorMap(error -> unreachable(owner, error));
    }

    private static Publisher<Void> sendBody(Exchange exchange, HttpClientRequest request, NettyOutbound out) {
        HttpHeaders headers = request.requestHeaders().remove(HttpHeaderNames.TRANSFER_ENCODING);
        Optional<byte[]> read = exchange.bodyRead();
        if (read.isPresent()) {
            headers.setInt(HttpHeaderNames.CONTENT_LENGTH, read.get().length);
            return out.sendByteArray(Mono.just(read.get()));
        }
        if (exchange.isChunked()) {
            headers.set(HttpHeaderNames.TRANSFER_ENCODING, HttpHeaderValues.CHUNKED);
        } else if (JsonBody.statedLength(exchange.request()) == 0) {
            return out;
        }
        // Our client gets its 100 Continue when we subscribe to its body, so only after the owner has sent us one.
        headers.set(HttpHeaderNames.EXPECT, HttpHeaderValues.CONTINUE);
        var go = new ContinueSignal();
        out.withConnection(connection -> connection.addHandlerLast(go));
        return out.then()
                .then(go.received.asMono())
                .then(Mono.defer(() -> copy(exchange.request().receive(), out)));
    }

    private static Mono<Void> sendAnswer(Exchange exchange, HttpClientResponse answer, Flux<ByteBuf> body) {
        HttpServerResponse response = exchange.response().status(answer.status());
        response.responseHeaders().set(endToEnd(answer.responseHeaders()));
        if (answer.responseHeaders().contains(HttpHeaderNames.TRANSFER_ENCODING)) {
            response.chunkedTransfer(true);
        } else if (Answers.isEarly(exchange)) {
            return Answers.sendEarly(exchange, copy(body, response));
        }
        return response.sendHeaders().then().then(copy(body, response));
    }

    /** One chunk at a time. Given the whole stream, Reactor Netty would hold 128 chunks for a receiver that stalls. */
    private static Mono<Void> copy(Flux<ByteBuf> from, NettyOutbound to) {
        Channel channel = ((Connection) to).channel();
        return from.concatMap(chunk -> FutureMono.from(channel.writeAndFlush(chunk.retain())), 0)
                .then();
    }

    private static HttpHeaders endToEnd(HttpHeaders headers) {
        HttpHeaders copy = headers.copy();
        FOR_ONE_HOP.forEach(copy::remove);
        return copy;
    }

    private static Throwable unreachable(OnAnotherNode owner, Throwable error) {
        if (error instanceof Failure || error instanceof Problem) {
            return error;
        }
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(error);
        String reason = cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
        return Failure.unavailable(
                "node-unreachable",
                "The node " + owner.nodeName() + " at " + owner.url() + " did not answer (" + reason
                        + "). It may have acted on the request. Try again when it is back.");
    }

    private static final class ContinueSignal extends ChannelInboundHandlerAdapter {
        private final Sinks.Empty<Void> received = Sinks.empty();

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            boolean go =
                    message instanceof HttpResponse answer && answer.status().equals(HttpResponseStatus.CONTINUE);
            context.fireChannelRead(message);
            if (go) {
                received.tryEmitEmpty();
            }
        }
    }
}
