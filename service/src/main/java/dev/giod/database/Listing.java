package dev.giod.database;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A filtered list, paged by key: a late page costs what the first does, and no change makes it skip or repeat a row. */
public final class Listing<T> {
    /** A thousand surface scans would not fit the heap, so a page ends with the document that takes it past this. */
    private static final int MAX_PAGE_BYTES = 2 << 20;

    private static final String PAGE = """
            select key::text, case when coalesce(sum(octet_length(document)) over earlier, 0) < %6$s then document else '' end as document
            from (select %2$s as key, %1$s_json(%1$s)::text as document from %8$s %1$s where %3$s order by %7$s %4$s limit %5$s) page
            window earlier as (order by page.key %4$s rows between unbounded preceding and 1 preceding)
            order by page.key %4$s""";

    /** @param document empty if the page has no room for it */
    private record Row(String key, String document) {}

    private final Statements statements;
    private final String table;
    private final Class<T> type;
    private final StringBuilder conditions = new StringBuilder("true");
    private final List<@Nullable Object> arguments = new ArrayList<>();
    private String source = "";
    private @Nullable String leadingColumn;

    Listing(Statements statements, String table, Class<T> type) {
        this.statements = statements;
        this.table = table;
        this.type = type;
    }

    public Listing<T> where(String condition) {
        conditions.append(" and ").append(condition);
        return this;
    }

    /** Adds a condition in which each {@code ?} stands for the value. A null value adds nothing. */
    public Listing<T> where(String condition, @Nullable Object value) {
        if (value == null) {
            return this;
        }
        arguments.add(value);
        return where(condition.replace("?", "$" + arguments.size()));
    }

    /**
     * Asks for a value in a column that has an index together with the key. The first such filter picks the index.
     *
     * <p>PostgreSQL takes matches to be evenly spread, and would walk the key through all of history to find a weekly
     * test or a former holder. Sorting by the column too rules that out, as long as it cannot see a plain equality.
     */
    public Listing<T> whereIndexed(String column, @Nullable Object value) {
        if (value == null || leadingColumn != null) {
            return where(column + " = ?", value);
        }
        leadingColumn = column;
        return where(column + " = any (array[?])", value);
    }

    /**
     * As {@link #byName}, with the rows from a function that pages them itself.
     *
     * @param call has a {@code ?} for each filter, and then for the name to begin after and for the most rows
     */
    public Mono<Page<T>> byNameFrom(
            String call, List<@Nullable Object> filters, @Nullable Integer limit, @Nullable String cursor) {
        int first = arguments.size();
        arguments.addAll(filters);
        arguments.add(cursor == null ? null : Page.nameIn(cursor));
        arguments.add(requireNonNullElse(limit, Page.DEFAULT_LIMIT) + 1);
        source = call;
        for (int i = first; i < arguments.size(); i++) {
            source = source.replaceFirst("\\?", "\\$" + (i + 1));
        }
        return byName(limit, null);
    }

    public Mono<Page<T>> byName(@Nullable Integer limit, @Nullable String cursor) {
        return where("name > ?", cursor == null ? null : Page.nameIn(cursor))
                .fetch("name", "asc", limit, Page::cursorAfterName);
    }

    public Mono<Page<T>> newestFirst(String counter, @Nullable Integer limit, @Nullable String cursor) {
        return where(counter + " < ?", cursor == null ? null : Page.numberIn(cursor))
                .fetch(counter, "desc", limit, key -> key);
    }

    public Mono<Page<T>> oldestFirst(String counter, @Nullable Integer limit, @Nullable String cursor) {
        return where(counter + " > ?", cursor == null ? null : Page.numberIn(cursor))
                .fetch(counter, "asc", limit, key -> key);
    }

    private Mono<Page<T>> fetch(
            String key, String direction, @Nullable Integer askedLimit, Function<String, String> cursorOf) {
        int limit = requireNonNullElse(askedLimit, Page.DEFAULT_LIMIT);
        String order = (leadingColumn == null ? "" : leadingColumn + " " + direction + ", ") + table + "." + key;
        String sql = PAGE.formatted(
                table,
                table + "." + key,
                conditions,
                direction,
                "$" + (arguments.size() + 1),
                MAX_PAGE_BYTES,
                order,
                source);
        arguments.add(limit + 1);
        return statements
                .fetch(sql, arguments, Row.class)
                .map(rows -> Page.cut(rows, Math.min(limit, countWithRoom(rows)), row -> cursorOf.apply(row.key())))
                .map(page -> new Page<>(
                        page.items().stream()
                                .map(row -> statements.values().parse(type, row.document()))
                                .toList(),
                        page.next()));
    }

    private static int countWithRoom(List<Row> rows) {
        return (int) rows.stream().filter(row -> !row.document().isEmpty()).count();
    }
}
