package dev.giod.http.door;

import dev.giod.http.exchange.Exchange;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Component;

/** One timer for each operation and status, in place of Spring's observations, which cost more than a small read. */
@Component
final class RequestMetrics {
    /** What nginx logs when the client left before any answer. */
    private static final int CLIENT_LEFT = 499;

    private record Key(String operation, int status) {}

    private final MeterRegistry registry;
    private final Map<Key, Timer> timers = new ConcurrentHashMap<>();

    RequestMetrics(MeterRegistry registry) {
        this.registry = registry;
    }

    void record(Exchange exchange) {
        boolean answered =
                exchange.response().hasSentHeaders() || exchange.channel().isActive();
        var key = new Key(
                exchange.operationId(), answered ? exchange.response().status().code() : CLIENT_LEFT);
        Timer timer = timers.get(key);
        (timer == null ? timers.computeIfAbsent(key, this::timer) : timer)
                .record(exchange.elapsedNanos(), TimeUnit.NANOSECONDS);
    }

    private Timer timer(Key key) {
        return Timer.builder("giod.http.requests")
                .description("Requests by the contract's operation, from the first byte in to the last byte out")
                .tag("operation", key.operation())
                .tag("status", Integer.toString(key.status()))
                .register(registry);
    }
}
