package dev.giod.data.web.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** The far end of a tcp console that is registered on a node. */
final class Board implements AutoCloseable {
    final String name = Scratch.name("board");
    final String pool = Scratch.name("boards");
    final String consolePath = "/devices/" + name + "/console";

    private final Api api;
    private final ServerSocket listener = new ServerSocket();
    private Socket line;
    private long printed;

    Board(Api api) throws IOException {
        this(api, 64 << 20);
    }

    Board(Api api, int logBytes) throws IOException {
        this.api = api;
        listener.setReceiveBufferSize(64 * 1024);
        listener.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        api.put(
                        "/devices/" + name,
                        "{'driver':'tcp','pool':'%s','config':{'host':'127.0.0.1','port':%d,'logBytes':%d}}",
                        pool,
                        listener.getLocalPort(),
                        logBytes)
                .expect(201);
        acceptAgain();
    }

    static ConditionFactory soon() {
        return await().atMost(Api.PATIENCE).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(10));
    }

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    /** Binds it, and returns the binding's path. */
    String bind(Api holder) {
        return "/bindings/"
                + holder.post("/bindings", "{'device':'%s'}", name).expect(201).text("/id");
    }

    void print(String text) throws IOException {
        print(bytes(text));
    }

    void print(byte[] bytes) throws IOException {
        line.getOutputStream().write(bytes);
        printed += bytes.length;
    }

    void awaitCaptured() {
        soon().until(() -> api.get(consolePath + "?from=" + printed).status() == 200);
    }

    byte[] receive(int length) throws IOException {
        return line.getInputStream().readNBytes(length);
    }

    void acceptAgain() throws IOException {
        line = listener.accept();
        line.setTcpNoDelay(true);
    }

    void hangUp() throws IOException {
        line.close();
    }

    /** The device goes first, so that it does not keep dialling a port that another test may get. */
    @Override
    public void close() throws IOException {
        for (String id : api.get("/bindings?state=active&device=" + name).items("id")) {
            api.delete("/bindings/" + id);
        }
        soon().until(() -> api.delete("/devices/" + name).status() != 409);
        line.close();
        listener.close();
    }
}
