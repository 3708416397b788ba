package dev.giod.testing;

import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A WebSocket that tells what came as lines: text as it is, bytes as {@code 0x…}, then {@code closed CODE REASON}. */
public final class WebSocketProbe implements WebSocket.Listener {
    private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
    private final StringBuilder message = new StringBuilder();
    private WebSocket socket;

    private WebSocketProbe() {}

    public static WebSocketProbe open(Api api, String path) {
        var probe = new WebSocketProbe();
        probe.socket = api.webSocket(path, probe).join();
        return probe;
    }

    public void sendText(String text) {
        socket.sendText(text, true).join();
    }

    public void sendBytes(byte[] bytes) {
        socket.sendBinary(ByteBuffer.wrap(bytes), true).join();
    }

    public void close(int code) {
        socket.sendClose(code, "").join();
    }

    public String next() {
        try {
            return received.poll(Api.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        return add(from, "", text, last);
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean last) {
        byte[] bytes = new byte[data.remaining()];
        data.get(bytes);
        return add(from, "0x", HexFormat.of().formatHex(bytes), last);
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        received.add("closed " + code + " " + reason);
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        received.add("failed " + error);
    }

    private CompletionStage<?> add(WebSocket from, String prefix, CharSequence part, boolean last) {
        message.append(part);
        if (last) {
            received.add(prefix + message);
            message.setLength(0);
        }
        from.request(1);
        return null;
    }
}
