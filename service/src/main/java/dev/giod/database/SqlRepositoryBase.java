package dev.giod.database;

import org.springframework.data.r2dbc.convert.R2dbcConverter;
import org.springframework.data.r2dbc.core.R2dbcEntityOperations;
import org.springframework.data.relational.repository.query.RelationalEntityInformation;

/** Spring Data gives each repository one of these, for the methods that have no query. */
final class SqlRepositoryBase implements SqlRepository {
    private final Statements statements;

    @SuppressWarnings("UnusedVariable") // Spring Data finds the constructor by these three.
    SqlRepositoryBase(
            RelationalEntityInformation<?, ?> entity, R2dbcEntityOperations operations, R2dbcConverter converter) {
        this.statements = (Statements) operations;
    }

    @Override
    public <T> Listing<T> list(Class<T> type, String table) {
        return new Listing<>(statements, table, type);
    }
}
