package dev.giod.database;

import dev.giod.failure.Failure;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.data.repository.Repository;

/**
 * What each feature's Spring Data repository extends. Every {@code @Query} is one statement and its own transaction.
 *
 * <ul>
 *   <li>It runs to its end even if its subscriber cancels, and SQL's {@code refuse} becomes a {@link Failure}.
 *   <li>A map, list, record or model goes in as {@code jsonb}, and an enum as its text.
 *   <li>A single JSON column comes back as the method's type, any other single column as itself, and several as a
 *       record whose camelCase components take the snake_case columns. A null is left out.
 * </ul>
 */
@NoRepositoryBean
public interface SqlRepository extends Repository<SqlRepository.NoEntity, Void> {
    /** Spring Data wants an entity. Rows change only through SQL functions, so no class stands for one. */
    final class NoEntity {}

    /** Starts a list of a table's rows, each shown by the SQL function {@code <table>_json}. */
    <T> Listing<T> list(Class<T> type, String table);
}
