package dev.giod.database;

import io.r2dbc.postgresql.api.PostgresqlConnection;
import io.r2dbc.spi.R2dbcNonTransientResourceException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import reactor.core.publisher.Mono;

/**
 * Makes a new connection fit for use. Its settings are made by a statement, since PgBouncer refuses them in the start-up
 * message. A standby is refused: it would answer reads and fail every change, for as long as the connection lived.
 */
final class Sessions {
    static final String IS_READ_ONLY = "current_setting('transaction_read_only')::boolean";

    static final String READ_ONLY_SQL_STATE = "25006";
    private static final String READ_ONLY_REASON = "it is a standby, or is read-only";

    private Sessions() {}

    static Mono<PostgresqlConnection> prepare(PostgresqlConnection connection, Map<String, String> settings) {
        return connection
                .createStatement(statement("$1", "$2"))
                .bind(0, settings.keySet().toArray(String[]::new))
                .bind(1, settings.values().toArray(String[]::new))
                .execute()
                .flatMap(result -> result.map(row -> Boolean.TRUE.equals(row.get(0, Boolean.class))))
                .last()
                .flatMap(readOnly -> readOnly
                        ? Mono.<PostgresqlConnection>error(
                                new R2dbcNonTransientResourceException(READ_ONLY_REASON, READ_ONLY_SQL_STATE))
                        : Mono.just(connection))
                .doOnError(error -> drop(connection))
                .doOnCancel(() -> drop(connection));
    }

    static java.sql.Connection prepare(java.sql.Connection connection, Map<String, String> settings)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(statement("?", "?"))) {
            statement.setObject(1, settings.keySet().toArray(String[]::new));
            statement.setObject(2, settings.values().toArray(String[]::new));
            try (ResultSet row = statement.executeQuery()) {
                if (row.next() && row.getBoolean(1)) {
                    throw new SQLException(READ_ONLY_REASON, READ_ONLY_SQL_STATE);
                }
            }
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private static String statement(String names, String values) {
        return "select " + IS_READ_ONLY + ", count(set_config(name, value, false))" + " from unnest(" + names
                + "::text[], " + values + "::text[]) as setting (name, value)";
    }

    private static void drop(PostgresqlConnection connection) {
        connection.close().onErrorComplete().subscribe();
    }
}
