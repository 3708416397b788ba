package dev.giod.scheduler.binding;

import dev.giod.naming.Selector;
import dev.giod.testing.Answer;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A pool in a database that no giod uses. Each step is one call of an SQL function, so nothing happens by itself. */
final class SqlPool implements AutoCloseable {
    static final String CALLER = "{\"id\": \"ci\", \"name\": \"ci\", \"admin\": true, \"pools\": []}";
    static final TestDatabase DATABASE = TestDatabase.fresh();

    final String name;
    final String process;
    private final Connection connection;

    SqlPool() throws SQLException {
        this(Scratch.name("pool"), UUID.randomUUID().toString());
        call("claim_node(?, 'http://127.0.0.1:1', 'here', ?::uuid, 3600000)", name, process);
    }

    private SqlPool(String name, String process) throws SQLException {
        this.name = name;
        this.process = process;
        this.connection = DATABASE.connect();
    }

    /** The same pool through a transaction that lasts until {@link #commit}. */
    SqlPool begin() throws SQLException {
        var open = new SqlPool(name, process);
        open.connection.setAutoCommit(false);
        return open;
    }

    void commit() throws SQLException {
        connection.commit();
    }

    String add(String labels) {
        String device = Scratch.name("device");
        call("create_device(?::jsonb, ?::uuid, ?::jsonb)", CALLER, process, json("""
                {'id': '%s', 'name': '%s', 'pool': '%s', 'driver': 'memory', 'config': {}, 'labels': %s,
                 'description': {'sizeBytes': 512, 'readOnly': false, 'tests': []}}""".formatted(
                        UUID.randomUUID(), device, name, labels)));
        return device;
    }

    /** Asks for a device that the selector matches, and queues if need be. A field is such as {@code 'priority': 1}. */
    String ask(String selector, String... fields) {
        String more = Stream.of(fields).map(field -> ", " + field).collect(Collectors.joining());
        return call(
                "request_binding(?::jsonb, ?::jsonb, ?, null, '', null) #>> '{document, id}'",
                CALLER,
                json("{'pool': '%s', 'selector': '%s', 'queue': true%s}".formatted(name, selector, more)),
                Selector.toJsonPath(selector));
    }

    void release(String binding) {
        call("release_binding(?::jsonb, ?::uuid, '', null)", CALLER, binding);
    }

    void releaseAndDrain(String binding) {
        release(binding);
        call("drain_binding(?::uuid, ?::uuid)", binding, process);
    }

    /** The answer of {@code answer_asks} to the owner's look or renewal. */
    JsonNode answer(String binding, boolean renews) {
        String ask = "[{\"caller\": %s, \"id\": \"%s\", \"renews\": %s, \"brief\": false}]"
                .formatted(CALLER, binding, renews);
        return Answer.JSON.readTree(call("answer_asks(?::jsonb) #> '{answers, 0}'", ask));
    }

    void relabel(String device, String labels) {
        run("update device set labels = ?::jsonb where name = ? returning id", json(labels), device);
    }

    void expireIn(String binding, String interval) {
        run(
                "update binding set expires_at = clock_timestamp() + ?::interval where id = ?::uuid returning id",
                interval,
                binding);
    }

    String get(String binding, String expression) {
        return call(expression + " from binding where id = ?::uuid", binding);
    }

    String stateOf(String binding) {
        return get(binding, "state");
    }

    String call(String expression, String... arguments) {
        return run("select " + expression, arguments);
    }

    private String run(String sql, String... arguments) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < arguments.length; i++) {
                statement.setString(i + 1, arguments[i]);
            }
            try (ResultSet row = statement.executeQuery()) {
                return row.next() ? row.getString(1) : null;
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
