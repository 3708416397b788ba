package dev.giod.http.forward;

import dev.giod.http.exchange.Answers;
import dev.giod.http.exchange.Exchange;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.websocketx.WebSocketClientHandshakeException;
import java.util.List;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.Connection;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.WebsocketClientSpec;
import reactor.netty.http.server.WebsocketServerSpec;

/** Joins a caller's WebSocket to one on the owning node, frame by frame. The owner accepts or refuses it first. */
final class WebSocketRelay extends ChannelInboundHandlerAdapter {
    private static final int MAX_FRAME_BYTES = 1 << 20;
    private static final List<String> HANDSHAKE_HEADERS =
            List.of("upgrade", "connection", "sec-websocket-accept", "content-length");

    /** The handshake's exception has a refusal's status and headers but not its body, so this handler keeps it. */
    private byte[] refusal = new byte[0];

    private final HttpHeaders accepted = new DefaultHttpHeaders();

    private WebSocketRelay() {}

    static Mono<Void> relay(HttpClient client, String url, Exchange exchange) {
        var relay = new WebSocketRelay();
        return client.doOnConnected(connection -> connection.addHandlerLast(relay))
                .websocket(WebsocketClientSpec.builder()
                        .maxFramePayloadLength(MAX_FRAME_BYTES)
                        .build())
                .uri(url)
                .handle((fromOwner, toOwner) -> relay.join(exchange, (Connection) fromOwner))
                .then()
                .onErrorResume(WebSocketClientHandshakeException.class, refused -> relay.passOn(refused, exchange));
    }

    /** Lasts until both connections are closed. Cancelling it closes the owner's, and the caller's follows. */
    private Mono<Void> join(Exchange exchange, Connection owner) {
        Channel caller = exchange.socket();
        Channel ownerChannel = owner.channel();
        var down = new FrameCopier(ownerChannel);
        owner.addHandlerLast(down);
        exchange.response().responseHeaders().setAll(accepted);
        Sinks.Empty<Void> closed = Sinks.empty();
        caller.closeFuture()
                .addListener(first -> ownerChannel.closeFuture().addListener(both -> closed.tryEmitEmpty()));
        return exchange.response()
                .sendWebsocket(
                        (fromCaller, toCaller) -> {
                            var up = new FrameCopier(caller);
                            Connection.from(caller).addHandlerLast(up);
                            up.copyTo(ownerChannel);
                            down.copyTo(caller);
                            return closed.asMono();
                        },
                        WebsocketServerSpec.builder()
                                .maxFramePayloadLength(MAX_FRAME_BYTES)
                                .build())
                .then(closed.asMono())
                .doFinally(signal -> down.abandon());
    }

    private Mono<Void> passOn(WebSocketClientHandshakeException refused, Exchange exchange) {
        if (refused.response() == null || refusal.length == 0) {
            return Mono.error(refused);
        }
        for (var name : List.of(HttpHeaderNames.RETRY_AFTER, HttpHeaderNames.WWW_AUTHENTICATE)) {
            exchange.response()
                    .responseHeaders()
                    .add(name, refused.response().headers().getAll(name));
        }
        return Answers.send(exchange, refused.response().status().code(), Answers.PROBLEM_TYPE, refusal);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof FullHttpResponse answer) {
            refusal = ByteBufUtil.getBytes(answer.content());
            accepted.set(answer.headers());
            HANDSHAKE_HEADERS.forEach(accepted::remove);
        }
        context.fireChannelRead(message);
    }
}
