package dev.giod.database;

import static java.util.Objects.requireNonNullElse;

import dev.giod.background.Background;
import io.r2dbc.postgresql.api.PostgresqlConnection;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * What SQL's {@code notify_nodes} sends. Each is only a hint that something is worth reading again: those sent while
 * the connection is down are lost, so every listener also polls.
 */
@Component
public final class Notifications {
    private static final Duration PING_INTERVAL = Duration.ofSeconds(3);
    private static final Duration PING_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration RECONNECT_DELAY = Duration.ofMillis(500);
    private static final String CONNECTED = "connected";

    private final Map<String, Set<Consumer<String>>> listeners = new ConcurrentHashMap<>();
    private final Set<Poll<?>> polls = ConcurrentHashMap.newKeySet();
    private final Background background;

    Notifications(DatabaseServer connections, Background background) {
        this.background = background;
        background.stopping().subscribe(null, null, () -> polls.forEach(Poll::finish));
        background.every(
                RECONNECT_DELAY,
                "Listening to the database",
                () -> Mono.usingWhen(
                                Mono.from(connections.unpooled().create())
                                        .timeout(PING_TIMEOUT)
                                        .cast(PostgresqlConnection.class),
                                this::listen,
                                connection ->
                                        connection.close().timeout(PING_TIMEOUT).onErrorComplete())
                        .onErrorComplete());
    }

    /** The subjects of a topic. A subscriber that is not ready for one gets only the latest. */
    public Flux<String> on(String topic) {
        return Flux.create(
                sink -> {
                    Consumer<String> listener = sink::next;
                    add(topic, listener);
                    sink.onDispose(() -> remove(topic, listener));
                },
                reactor.core.publisher.FluxSink.OverflowStrategy.LATEST);
    }

    /** Signals each time that listening begins, when hints may have been missed. */
    public Flux<String> connections() {
        return on(CONNECTED);
    }

    /**
     * Why a poll reads.
     *
     * @param hinted a hint has just come, so something has likely changed
     * @param last its value is the poll's answer, whatever it is
     */
    public record Round(boolean hinted, boolean last) {}

    /**
     * Reads something until it is done, the wait is over or the node stops, and gives its last value. It reads again on
     * each hint about its id, and after the pause that its last value calls for.
     */
    public <T> Mono<T> poll(
            String topic,
            UUID id,
            Duration wait,
            Function<Round, Mono<T>> read,
            Predicate<T> done,
            Function<T, Duration> pause) {
        if (wait.isZero()) {
            return read.apply(new Round(false, true));
        }
        return Mono.create(sink -> {
            var poll = new Poll<>(sink, wait, read, done, pause);
            String key = topic + " " + id;
            Consumer<String> listener = subject -> poll.hint();
            // It listens from before its first read, so no hint falls between the two.
            add(key, listener);
            polls.add(poll);
            sink.onDispose(() -> {
                remove(key, listener);
                polls.remove(poll);
                poll.end();
            });
            if (background.isStopping()) {
                poll.finish();
            } else {
                poll.start();
            }
        });
    }

    private void add(String key, Consumer<String> listener) {
        listeners.compute(key, (same, set) -> {
            Set<Consumer<String>> present = set == null ? ConcurrentHashMap.newKeySet(1) : set;
            present.add(listener);
            return present;
        });
    }

    private void remove(String key, Consumer<String> listener) {
        listeners.computeIfPresent(key, (same, set) -> {
            set.remove(listener);
            return set.isEmpty() ? null : set;
        });
    }

    private Mono<Void> listen(PostgresqlConnection connection) {
        Mono<Void> hints = connection
                .getNotifications()
                .doOnNext(notification -> deliver(requireNonNullElse(notification.getParameter(), "")))
                .then();
        Mono<Void> pings = execute(connection, "listen giod")
                .doOnSuccess(done -> tell(CONNECTED, ""))
                .then(Mono.delay(PING_INTERVAL)
                        .then(execute(connection, "select"))
                        .repeat()
                        .then());
        return Mono.firstWithSignal(hints, pings);
    }

    private static Mono<Void> execute(PostgresqlConnection connection, String sql) {
        return Flux.defer(() -> connection.createStatement(sql).execute())
                .flatMap(result -> result.getRowsUpdated())
                .then()
                .timeout(PING_TIMEOUT);
    }

    private void deliver(String hint) {
        int space = hint.indexOf(' ');
        if (space > 0) {
            String subject = hint.substring(space + 1);
            tell(hint.substring(0, space), subject);
            tell(hint, subject);
        }
    }

    private void tell(String key, String subject) {
        listeners.getOrDefault(key, Set.of()).forEach(listener -> listener.accept(subject));
    }
}
