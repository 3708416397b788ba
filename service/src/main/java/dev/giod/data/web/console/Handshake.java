package dev.giod.data.web.console;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.data.console.Console;
import dev.giod.engine.console.Cursor;
import dev.giod.http.Call;
import dev.giod.http.Problem;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.OptionalLong;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.server.WebsocketServerSpec;

/** Opens a holder's WebSocket. All that can be refused is refused first, so a bad request closes no earlier socket. */
final class Handshake {
    private static final WebsocketServerSpec SPEC =
            WebsocketServerSpec.builder().maxFramePayloadLength(1 << 20).build();

    private Handshake() {}

    static Mono<Void> upgrade(LiveBinding binding, Call call) {
        Console console = Console.of(binding.region());
        Cursor cursor = console.cursorOf(binding);
        OptionalLong from = call.queryLong("from");
        from.ifPresent(console::checked);
        requireUpgrade(call.request().requestHeaders());

        var socket = new HolderSocket(binding, console, call);
        // On the socket's own loop, no successor can come between the handshake's answer and the start.
        return Mono.fromFuture(socket.takeOver(), true)
                .publishOn(Schedulers.fromExecutor(call.socket().eventLoop()))
                .then(Mono.defer(() -> {
                    from.ifPresent(cursor::seek);
                    return call.response()
                            .header(Notices.OFFSET_HEADER, Long.toString(cursor.position()))
                            .sendWebsocket((inbound, outbound) -> socket.start(), SPEC);
                }));
    }

    private static void requireUpgrade(HttpHeaders headers) {
        if (!headers.containsValue(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true)
                || !headers.containsValue(HttpHeaderNames.CONNECTION, HttpHeaderValues.UPGRADE, true)
                || !headers.contains(HttpHeaderNames.SEC_WEBSOCKET_KEY)
                || !headers.contains(HttpHeaderNames.SEC_WEBSOCKET_VERSION, "13", false)) {
            throw Problem.of(
                            426,
                            "websocket-required",
                            "Connect here with a WebSocket client. With plain HTTP, use /data and /expect.")
                    .withHeader("Upgrade", "websocket");
        }
    }
}
