package dev.giod.http.door;

import dev.giod.http.exchange.Exchange;
import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.Set;
import reactor.netty.http.server.HttpServerResponse;

/** What is served outside the contract. Paths are compared as they were sent, so no spelling of another gets in. */
final class OpenPaths {
    private static final Set<String> FILES = Set.of(
            "/",
            "/index.html",
            "/favicon.ico",
            "/openapi.yaml",
            "/docs",
            "/dashboard",
            "/actuator/health/liveness",
            "/actuator/health/readiness");
    private static final List<String> FOLDERS = List.of("/docs/", "/dashboard/", "/webjars/");
    private static final Set<String> FOR_VIEWERS = Set.of("/actuator/health", "/actuator/prometheus");

    /** Swagger UI sets styles inline, and draws its icons from data URLs. */
    private static final String CONTENT_POLICY = "default-src 'self'; img-src 'self' data:;"
            + " style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'";

    private OpenPaths() {}

    /** Whether the request needs no token. */
    static boolean includes(Exchange exchange) {
        return has(exchange.target().path()) && isRead(exchange);
    }

    static boolean has(String path) {
        return !path.startsWith("/api/")
                && (FILES.contains(path) || FOLDERS.stream().anyMatch(path::startsWith));
    }

    static boolean isForViewers(Exchange exchange) {
        return isRead(exchange) && FOR_VIEWERS.contains(exchange.target().path());
    }

    static void protect(HttpServerResponse response) {
        response.header("Content-Security-Policy", CONTENT_POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "no-referrer");
    }

    private static boolean isRead(Exchange exchange) {
        HttpMethod method = exchange.request().method();
        return method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD);
    }
}
