package dev.giod.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * A client of one node, which fails at any answer that breaks the contract. Paths are relative to {@code /api/v1}. JSON is a format string with single quotes for double
 * ones: {@code api.post("/bindings", "{'device':'%s'}", name).expect(201).text("/id")}.
 */
public record Api(String url, String token) {
    public static final String ADMIN_TOKEN = "admin-token-of-the-tests";

    /** How long to wait for what must happen, on a machine under heavy load. */
    public static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The same node with another token, or with none for null. */
    public Api as(String otherToken) {
        return new Api(url, otherToken);
    }

    /** Makes a token with this client's, and returns a client that uses it. */
    public Api asNew(String role, String... pools) {
        String scope = Answer.JSON.writeValueAsString(List.of(pools));
        return as(post("/tokens", "{'name':'%s','role':'%s','pools':%s}", Scratch.name(role), role, scope)
                .expect(201)
                .text("/token"));
    }

    public Answer get(String path) {
        return request("GET", path).send();
    }

    public Answer delete(String path) {
        return request("DELETE", path).send();
    }

    public Answer post(String path) {
        return request("POST", path).send();
    }

    public Answer post(String path, String json, Object... arguments) {
        return request("POST", path).json(json, arguments).send();
    }

    public Answer put(String path, String json, Object... arguments) {
        return request("PUT", path).json(json, arguments).send();
    }

    public Answer put(String path, byte[] body) {
        return request("PUT", path).body(body).send();
    }

    public Request request(String method, String path) {
        return outsideApi(method, "/api/v1" + path);
    }

    /** A request whose path is relative to the server's root. */
    public Request outsideApi(String method, String path) {
        var request = new Request(method, URI.create(url + path));
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    public CompletableFuture<WebSocket> webSocket(String path, WebSocket.Listener listener) {
        WebSocket.Builder builder = HTTP.newWebSocketBuilder().connectTimeout(PATIENCE);
        if (token != null) {
            builder.header("Authorization", "Bearer " + token);
        }
        return builder.buildAsync(URI.create(url.replaceFirst("http", "ws") + "/api/v1" + path), listener);
    }

    /** A request that is not sent yet. */
    public static final class Request {
        private final String method;
        private final HttpRequest.Builder builder;

        private Request(String method, URI uri) {
            this.method = method;
            this.builder = HttpRequest.newBuilder(uri).timeout(PATIENCE).method(method, BodyPublishers.noBody());
        }

        public Request header(String name, String value) {
            builder.setHeader(name, value);
            return this;
        }

        public Request timeout(Duration timeout) {
            builder.timeout(timeout);
            return this;
        }

        public Request json(String json, Object... arguments) {
            String quoted = json.replace('\'', '"');
            return header("Content-Type", "application/json")
                    .body(BodyPublishers.ofString(arguments.length == 0 ? quoted : quoted.formatted(arguments)));
        }

        public Request body(byte[] body) {
            return body(BodyPublishers.ofByteArray(body));
        }

        public Request body(BodyPublisher body) {
            builder.method(method, body);
            return this;
        }

        /** A broken connection or response is an {@link UncheckedIOException}. */
        public Answer send() {
            return new Answer(send(BodyHandlers.ofByteArray()));
        }

        /** Cancelling the future hangs up. */
        public CompletableFuture<Answer> sendAsync() {
            return HTTP.sendAsync(builder.build(), BodyHandlers.ofByteArray())
                    .thenApply(response -> new Answer(AnswerCheck.check(response)));
        }

        /** Returns when the headers have come. Closing the body hangs up. */
        public HttpResponse<InputStream> stream() {
            return send(BodyHandlers.ofInputStream());
        }

        private <T> HttpResponse<T> send(BodyHandler<T> handler) {
            try {
                return AnswerCheck.check(HTTP.send(builder.build(), handler));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(e);
            }
        }
    }
}
