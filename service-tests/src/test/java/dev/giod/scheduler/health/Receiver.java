package dev.giod.scheduler.health;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.giod.testing.Answer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import tools.jackson.databind.JsonNode;

/** The far end of a webhook, on loopback. */
final class Receiver {
    static final String SECRET = "whsec_c2VjcmV0LW9mLXRoZS10ZXN0cy1vbmx5";

    record Message(String path, HttpHeaders headers, String body, int status) {
        JsonNode event() {
            return Answer.JSON.readTree(body).required("data");
        }

        String health() {
            return event().at("/details/to").asString();
        }

        String id() {
            return headers.firstValue("webhook-id").orElseThrow();
        }
    }

    /** The statuses of the next answers. After them it answers 204. */
    final Queue<Integer> answers = new ConcurrentLinkedQueue<>();

    /** While this is set, messages are noted and not yet answered. */
    volatile boolean held;

    private final List<Message> messages = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    Receiver() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::take);
        server.setExecutor(Executors.newCachedThreadPool());
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
    }

    List<Message> about(String device) {
        return messages.stream()
                .filter(message -> message.body().contains('"' + device + '"'))
                .toList();
    }

    private void take(HttpExchange exchange) throws IOException {
        Integer planned = answers.poll();
        int status = planned == null ? 204 : planned;
        messages.add(new Message(
                exchange.getRequestURI().getPath(),
                HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true),
                new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                status));
        while (held) {
            LockSupport.parkNanos(2_000_000);
        }
        exchange.getResponseHeaders().add("Location", "/elsewhere");
        exchange.sendResponseHeaders(status, -1);
        exchange.close();
    }
}
