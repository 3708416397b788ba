package dev.giod.data.web.console;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import java.io.ByteArrayOutputStream;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import tools.jackson.databind.JsonNode;

/** A holder's end of a WebSocket. */
final class Terminal implements WebSocket.Listener {
    final List<JsonNode> notices = new CopyOnWriteArrayList<>();
    /** The close code and the reason. */
    final CompletableFuture<String> closed = new CompletableFuture<>();

    final WebSocket socket;
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private final StringBuilder text = new StringBuilder();

    Terminal(Api api, String path) {
        socket = api.webSocket(path, this).join();
    }

    void type(byte[] bytes) {
        socket.sendBinary(ByteBuffer.wrap(bytes), true).join();
    }

    byte[] received() {
        return received.toByteArray();
    }

    byte[] await(int length) {
        Board.soon().until(() -> received.size() >= length);
        return received();
    }

    /** Closes in good order, and returns all that came. */
    byte[] leave() {
        socket.sendClose(WebSocket.NORMAL_CLOSURE, "").join();
        closed.join();
        return received();
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean last) {
        var bytes = new byte[data.remaining()];
        data.get(bytes);
        received.writeBytes(bytes);
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence data, boolean last) {
        text.append(data);
        if (last) {
            notices.add(Answer.JSON.readTree(text.toString()));
            text.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        closed.complete(code + " " + reason);
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        closed.complete("broken: " + error);
    }
}
