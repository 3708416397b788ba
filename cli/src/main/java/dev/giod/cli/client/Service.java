package dev.giod.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.cli.client.HttpExchange.Source;
import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.Failure;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A giod, as one caller. Every method fails with a {@link Failure}, and none follows a redirect. */
public final class Service {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    private final ServiceUrl endpoint;
    private final String token;
    private final Tls tls;
    private final Duration patience;
    private final BooleanSupplier stillWorking;

    /** The patience is how long the service may be silent, or away. */
    public Service(ServiceUrl endpoint, String token, @Nullable String caFile, Duration patience) {
        this(endpoint, token, new Tls(caFile), patience, () -> false);
    }

    private Service(ServiceUrl endpoint, String token, Tls tls, Duration patience, BooleanSupplier stillWorking) {
        this.endpoint = endpoint;
        this.token = token;
        this.tls = tls;
        this.patience = patience;
        this.stillWorking = stillWorking;
    }

    public Duration patience() {
        return patience;
    }

    public Service withPatience(Duration other) {
        return new Service(endpoint, token, tls, other, stillWorking);
    }

    /** Its calls bear any silence for as long as the test holds. */
    public Service waitingWhile(BooleanSupplier test) {
        return new Service(endpoint, token, tls, patience, test);
    }

    public <T extends Model> T call(ApiCall<T> call) {
        try (HttpExchange exchange = open(call)) {
            return answer(call, exchange);
        }
    }

    /** For a call that is safe to repeat. */
    public <T extends Model> T persist(ApiCall<T> call) {
        return persist(() -> call(call));
    }

    /** Tries again through an outage that is no longer than the patience. */
    public <T> T persist(Supplier<T> attempt) {
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        for (Duration pause = FIRST_PAUSE; ; pause = pause.multipliedBy(2)) {
            try {
                return attempt.get();
            } catch (Failure failure) {
                if (!failure.isPassing() || System.nanoTime() - deadlineNanos > 0 || Cleanup.isExiting()) {
                    throw failure;
                }
            }
            pause = pause.compareTo(LONGEST_PAUSE) < 0 ? pause : LONGEST_PAUSE;
            DaemonThreads.sleep(pause);
        }
    }

    /** Returns once a success has begun to arrive. */
    public HttpExchange open(ApiCall<?> call) {
        return open(call, null, call.bodyBytes().length);
    }

    public <T extends Model> T answer(ApiCall<T> call, HttpExchange exchange) {
        Object json = exchange.json();
        if (exchange.status() != 204 && !(json instanceof Map)) {
            throw Refusal.ofAnswer(exchange.status(), null, endpoint.url());
        }
        return Model.fill(call.newAnswer(), json);
    }

    /** A length of -1 means that it is not known. */
    public <T extends Model> T upload(ApiCall<T> call, Source source, long lengthBytes) {
        call.setHeader("Content-Type", "application/octet-stream");
        try (HttpExchange exchange = open(call, source, lengthBytes)) {
            return answer(call, exchange);
        }
    }

    public CompletableFuture<WebSocket> webSocket(ApiCall<?> call, WebSocket.Listener listener) {
        return HttpClient.newBuilder()
                .sslContext(tls.context())
                .build()
                .newWebSocketBuilder()
                .connectTimeout(patience)
                .header("Authorization", "Bearer " + token)
                .buildAsync(URI.create(endpoint.url().replaceFirst("http", "ws") + call.target()), listener);
    }

    public String url() {
        return endpoint.url();
    }

    private HttpExchange open(ApiCall<?> call, @Nullable Source source, long lengthBytes) {
        var connection = new Connection(endpoint, patience, stillWorking);
        var exchange = new HttpExchange(connection, endpoint.url());
        try {
            if (endpoint.secure()) {
                connection.secure(tls, endpoint);
            }
            byte[] head = head(call, lengthBytes).getBytes(UTF_8);
            byte[] body = call.bodyBytes();
            connection.write(ByteBuffer.allocate(head.length + body.length)
                    .put(head)
                    .put(body)
                    .flip());
            if (source != null) {
                exchange.sendInBackground(source, lengthBytes < 0);
            }
            exchange.readHead();
            if (exchange.status() >= 300) {
                throw Refusal.ofAnswer(exchange.status(), exchange.json(), endpoint.url());
            }
            return exchange;
        } catch (IOException | RuntimeException e) {
            exchange.close();
            throw e instanceof IOException broken ? exchange.broken(broken) : (RuntimeException) e;
        }
    }

    private String head(ApiCall<?> call, long lengthBytes) {
        var head = new StringBuilder(call.method() + " " + endpoint.prefix() + call.target() + " HTTP/1.1\r\n");
        head.append("Host: " + endpoint.authority() + "\r\nUser-Agent: gioctl\r\n");
        head.append("Authorization: Bearer " + token + "\r\n");
        for (Map.Entry<String, String> header : call.headers().entrySet()) {
            head.append(header.getKey() + ": " + header.getValue() + "\r\n");
        }
        if (!call.method().equals("GET")) {
            head.append(lengthBytes < 0 ? "Transfer-Encoding: chunked\r\n" : "Content-Length: " + lengthBytes + "\r\n");
        }
        return head.append("\r\n").toString();
    }
}
