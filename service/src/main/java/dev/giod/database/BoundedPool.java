package dev.giod.database;

import io.r2dbc.pool.ConnectionPool;
import io.r2dbc.pool.ConnectionPoolConfiguration;
import io.r2dbc.spi.Connection;
import io.r2dbc.spi.ConnectionFactory;
import io.r2dbc.spi.ConnectionFactoryMetadata;
import io.r2dbc.spi.R2dbcTimeoutException;
import io.r2dbc.spi.ValidationDepth;
import io.r2dbc.spi.Wrapped;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * A connection pool, with a bound on every wait.
 *
 * <p>The server's own statement time-out is no help when the server or the network is silent, and the driver has none
 * for reads. Since nothing holds a connection for more than a few statements, one that is not back in time is closed,
 * which fails whatever waits on it. That also mends the leak of one whose borrower was cancelled.
 */
final class BoundedPool implements ConnectionFactory, AutoCloseable {
    private static final Duration MAX_IDLE = Duration.ofMinutes(10);
    private static final Duration GRACE = Duration.ofSeconds(1);
    private static final int MAX_WAITING = 10_000;
    private static final String DISK_FULL_SQL_STATE = "53100";

    private final ConnectionPool pool;
    private final BooleanSupplier diskFull;
    private final Duration maxLoan;
    private final Map<Object, Disposable> loans = new ConcurrentHashMap<>();

    BoundedPool(ConnectionFactory server, int size, Duration timeout, BooleanSupplier diskFull) {
        this.diskFull = diskFull;
        maxLoan = timeout.plus(GRACE);
        pool = new ConnectionPool(ConnectionPoolConfiguration.builder(server)
                .initialSize(0)
                .maxSize(size)
                .maxCreateConnectionTime(timeout)
                .maxAcquireTime(timeout)
                .acquireRetry(0)
                .preRelease(connection -> Mono.fromRunnable(() -> endLoan(connection)))
                .customizer(builder -> builder.maxPendingAcquire(MAX_WAITING)
                        .evictionPredicate(
                                (connection, use) -> use.idleTime() > MAX_IDLE.toMillis() || !isOpen(connection)))
                .build());
    }

    @Override
    public Mono<Connection> create() {
        return pool.create()
                .doOnNext(this::startLoan)
                // A server that a full disk has stopped cannot say so itself.
                .onErrorMap(error -> new R2dbcTimeoutException(
                        "No connection to the database", diskFull.getAsBoolean() ? DISK_FULL_SQL_STATE : null, error));
    }

    private void startLoan(Connection borrowed) {
        var physical = (Connection) ((Wrapped<?>) borrowed).unwrap();
        if (physical != null) {
            Disposable timer = Mono.delay(maxLoan).subscribe(late -> {
                loans.remove(physical);
                Mono.from(physical.close()).onErrorComplete().subscribe();
                Mono.defer(() -> Mono.from(borrowed.close())).onErrorComplete().subscribe();
            });
            loans.put(physical, timer);
        }
    }

    private void endLoan(Connection physical) {
        Disposable timer = loans.remove(physical);
        if (timer != null) {
            timer.dispose();
        }
    }

    /** After a restart of the database every idle connection is dead, and no request should find that out. */
    private static boolean isOpen(Connection connection) {
        return Boolean.TRUE.equals(
                Mono.from(connection.validate(ValidationDepth.LOCAL)).toFuture().getNow(true));
    }

    @Override
    public ConnectionFactoryMetadata getMetadata() {
        return pool.getMetadata();
    }

    @Override
    public void close() {
        pool.disposeLater().timeout(GRACE).onErrorComplete().block();
    }
}
