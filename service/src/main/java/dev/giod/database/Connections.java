package dev.giod.database;

import io.r2dbc.spi.Connection;
import io.r2dbc.spi.ConnectionFactory;
import io.r2dbc.spi.ConnectionFactoryMetadata;
import java.util.function.BooleanSupplier;
import reactor.core.publisher.Mono;

/**
 * The node's connections, in two pools. A few are reserved for what keeps nodes and bindings alive, so that it never
 * queues behind requests.
 */
public final class Connections implements ConnectionFactory, AutoCloseable {
    private static final int MOST_RESERVED = 4;

    private final BoundedPool general;
    private final BoundedPool reserved;

    Connections(ConnectionFactory server, DatabaseSettings settings, BooleanSupplier diskFull) {
        int reservedCount = Math.min(MOST_RESERVED, settings.maxConnections() / 2);
        general = new BoundedPool(server, settings.maxConnections() - reservedCount, settings.timeout(), diskFull);
        reserved = new BoundedPool(server, reservedCount, settings.timeout(), diskFull);
    }

    /** Runs a statement on a reserved connection. It must wait for no lock, and its caller must send one at a time. */
    public static <T> Mono<T> reserved(Mono<T> statement) {
        return statement.contextWrite(context -> context.put(Connections.class, true));
    }

    @Override
    public Mono<Connection> create() {
        return Mono.deferContextual(context -> (context.hasKey(Connections.class) ? reserved : general).create());
    }

    @Override
    public ConnectionFactoryMetadata getMetadata() {
        return general.getMetadata();
    }

    @Override
    public void close() {
        general.close();
        reserved.close();
    }
}
