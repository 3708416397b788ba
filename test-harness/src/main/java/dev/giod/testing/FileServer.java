package dev.giod.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A vendor's web server on loopback, which knows ranges and can misbehave. Test nodes may fetch what is under /allowed. */
public final class FileServer implements AutoCloseable {
    private final HttpServer server;
    private final Map<String, byte[]> files = new ConcurrentHashMap<>();
    private final Map<String, String> redirects = new ConcurrentHashMap<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final AtomicLong sentBytes = new AtomicLong();
    private final AtomicLong breakAt = new AtomicLong(-1);
    private volatile CompletableFuture<Void> beforeBreak = CompletableFuture.completedFuture(null);
    private volatile String contentType = "application/octet-stream";

    public FileServer() {
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::answer);
        server.setExecutor(work -> new Thread(work, "file-server").start());
        server.start();
    }

    public String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    /** Returns its URL. */
    public String publish(String path, byte[] content) {
        files.put(path, content);
        return url(path);
    }

    public String redirect(String path, String location) {
        redirects.put(path, location);
        return url(path);
    }

    public void callEverything(String type) {
        contentType = type;
    }

    /** The next answer to get that far in its file breaks off there. */
    public void breakOnceAt(long position) {
        breakAt.set(position);
    }

    /** As {@link #breakOnceAt}, but it first falls silent until {@link #goOn}. */
    public void stallOnceAt(long position) {
        beforeBreak = new CompletableFuture<>();
        breakOnceAt(position);
    }

    public void goOn() {
        beforeBreak.complete(null);
    }

    /** Each is its method and target, and any range and credentials. */
    public List<String> requests() {
        return List.copyOf(requests);
    }

    public long sentBytes() {
        return sentBytes.get();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            String range = exchange.getRequestHeaders().getFirst("Range");
            requests.add(Stream.of(
                            exchange.getRequestMethod(),
                            exchange.getRequestURI().toString(),
                            range,
                            exchange.getRequestHeaders().getFirst("Authorization"))
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(" ")));
            if (redirects.containsKey(path)) {
                exchange.getResponseHeaders().set("Location", redirects.get(path));
                exchange.sendResponseHeaders(302, -1);
            } else if (files.containsKey(path)) {
                send(exchange, files.get(path), range == null ? 0 : Integer.parseInt(range.replaceAll("\\D", "")));
            } else {
                exchange.sendResponseHeaders(404, -1);
            }
        }
    }

    private void send(HttpExchange exchange, byte[] file, int from) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", contentType);
        exchange.getResponseHeaders().set("ETag", "\"" + Arrays.hashCode(file) + "\"");
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.getResponseHeaders().set("Content-Length", Integer.toString(file.length));
            exchange.sendResponseHeaders(200, -1);
            return;
        }
        if (from > 0) {
            exchange.getResponseHeaders()
                    .set("Content-Range", "bytes " + from + "-" + (file.length - 1) + "/" + file.length);
        }
        exchange.sendResponseHeaders(from > 0 ? 206 : 200, file.length - from);
        long cut = breakAt.get();
        boolean breaks = cut > from && cut < file.length && breakAt.compareAndSet(cut, -1);
        int count = (breaks ? (int) cut : file.length) - from;
        sentBytes.addAndGet(count);
        exchange.getResponseBody().write(file, from, count);
        exchange.getResponseBody().flush();
        if (breaks) {
            beforeBreak.join();
            throw new IOException("The server breaks off, as it was told to.");
        }
    }

    @Override
    public void close() {
        goOn();
        server.stop(0);
    }
}
