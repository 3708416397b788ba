package dev.giod.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.cli.api.ConsolesApi;
import dev.giod.cli.client.Disconnection;
import dev.giod.cli.client.Json;
import dev.giod.cli.client.Model;
import dev.giod.cli.client.Refusal;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.ConsoleMessage;
import dev.giod.cli.terminal.Terminal;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One WebSocket to a bound console. Its output goes to standard output as it is. */
final class Attachment implements WebSocket.Listener {
    static final long AT_THE_CURSOR = -1;
    /** giod closes with this plus an HTTP status. */
    private static final int CLOSE_CODE_BASE = 4000;

    private final AtomicLong nextOffset;
    private final NoticePrinter notices;
    private final StringBuilder notice = new StringBuilder();
    private final CompletableFuture<Failure> end = new CompletableFuture<>();

    /** @param nextOffset of the first byte that is not printed yet; it is kept up to date for the next attachment */
    Attachment(AtomicLong nextOffset, NoticePrinter notices) {
        this.nextOffset = nextOffset;
        this.notices = notices;
    }

    WebSocket open(Service service, String binding) {
        Long from = nextOffset.get() == AT_THE_CURSOR ? null : nextOffset.get();
        try {
            return service.webSocket(
                            ConsolesApi.attachConsole(binding).notices(true).from(from), this)
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof WebSocketHandshakeException refused) {
                byte[] body = String.valueOf(refused.getResponse().body()).getBytes(UTF_8);
                throw Refusal.ofAnswer(refused.getResponse().statusCode(), Json.parse(body), service.url());
            }
            throw broken();
        }
    }

    /** Completes with the reason why the socket has closed. */
    CompletableFuture<Failure> end() {
        return end;
    }

    @Override
    public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
        byte[] bytes = new byte[data.remaining()];
        data.get(bytes);
        Terminal.printBytes(bytes);
        nextOffset.addAndGet(bytes.length);
        socket.request(1);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
        notice.append(text);
        if (last) {
            var message = Model.fill(
                    new ConsoleMessage(), Json.parse(notice.toString().getBytes(UTF_8)));
            notice.setLength(0);
            if (message.type().equals("start") || message.type().equals("gap")) {
                nextOffset.set(message.offset());
            }
            notices.show(message);
        }
        socket.request(1);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
        end.complete(code > CLOSE_CODE_BASE ? Refusal.of(code - CLOSE_CODE_BASE, "closed", reason) : broken());
        return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
        end.complete(error instanceof Failure failure ? failure : broken());
    }

    private static Failure broken() {
        return new Disconnection(true, "The connection to the console broke: check the network and giod.");
    }
}
