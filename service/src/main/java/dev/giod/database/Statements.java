package dev.giod.database;

import dev.giod.background.Shield;
import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import io.r2dbc.postgresql.api.PostgresqlException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.core.R2dbcEntityTemplate;
import org.springframework.data.r2dbc.dialect.PostgresDialect;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.r2dbc.core.PreparedOperation;
import org.springframework.r2dbc.core.RowsFetchSpec;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Runs every statement of the repositories, behind the shield against cancellation. */
final class Statements extends R2dbcEntityTemplate {
    /** SQL's {@code refuse} raises this class of SQLSTATE, followed by one of the numbers below. */
    private static final String REFUSAL = "GI";

    private static final Map<String, Failure.Kind> KINDS = Map.of(
            "400", Failure.Kind.INVALID,
            "403", Failure.Kind.FORBIDDEN,
            "404", Failure.Kind.NOT_FOUND,
            "409", Failure.Kind.CONFLICT,
            "410", Failure.Kind.GONE,
            "422", Failure.Kind.UNPROCESSABLE,
            "429", Failure.Kind.OVER_LIMIT,
            "503", Failure.Kind.UNAVAILABLE);

    private record Rows<T>(Mono<List<T>> rows) implements RowsFetchSpec<T> {
        @Override
        public Mono<T> one() {
            return first();
        }

        @Override
        public Mono<T> first() {
            return rows.mapNotNull(found -> found.isEmpty() ? null : found.get(0));
        }

        @Override
        public Flux<T> all() {
            return rows.flatMapIterable(found -> found);
        }
    }

    private final SqlValues values;

    Statements(DatabaseClient client, SqlValues values) {
        super(client, PostgresDialect.INSTANCE, values);
        this.values = values;
    }

    @Override
    public <T> RowsFetchSpec<T> query(PreparedOperation<?> operation, Class<?> entity, Class<T> type) {
        return new Rows<>(fetch(getDatabaseClient().sql(operation), type));
    }

    /** For a statement that is put together at run time. Arguments fill {@code $1} and so on, a null as text. */
    <T> Mono<List<T>> fetch(String sql, List<@Nullable Object> arguments, Class<T> type) {
        var statement = getDatabaseClient().sql(sql);
        for (int i = 0; i < arguments.size(); i++) {
            Object argument = arguments.get(i);
            statement =
                    argument == null ? statement.bindNull(i, String.class) : statement.bind(i, values.encode(argument));
        }
        return fetch(statement, type);
    }

    SqlValues values() {
        return values;
    }

    private <T> Mono<List<T>> fetch(DatabaseClient.GenericExecuteSpec statement, Class<T> type) {
        return Shield.around(statement
                .map((row, columns) -> values.decode(type, row, columns))
                .all()
                .<List<T>>collect(ArrayList::new, (found, row) -> row.ifPresent(found::add))
                .onErrorMap(Statements::asRefusal));
    }

    private static Throwable asRefusal(Throwable error) {
        if (!(error.getCause() instanceof PostgresqlException cause)
                || !cause.getErrorDetails().getCode().startsWith(REFUSAL)) {
            return error;
        }
        var details = cause.getErrorDetails();
        Failure.Kind kind = KINDS.get(details.getCode().substring(REFUSAL.length()));
        if (kind == null) {
            return error;
        }
        Failure failure = Failure.of(kind, details.getHint().orElseThrow(), details.getMessage());
        return details.getDetail()
                .filter(udiStatus -> !udiStatus.isEmpty())
                .map(udiStatus -> failure.withUdiStatus(Status.valueOf(udiStatus)))
                .orElse(failure);
    }
}
