package dev.giod.database;

import dev.giod.start.StartRefused;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationState;
import org.springframework.core.NestedExceptionUtils;

/** Brings the schema up to date, or refuses a database that this version must not touch. */
final class Migrations {
    private static final int OLDEST_POSTGRESQL = 15;

    /** The classes connection, transaction state, rollback, resources, operator intervention and system. */
    private static final String PASSING_SQL_STATES = "(08|25|40|53|57|58)...";

    private Migrations() {}

    static void apply(DatabaseAddress address) {
        DataSource source = address.dataSource();
        checkServer(source, address);
        try {
            Flyway flyway = Flyway.configure(Migrations.class.getClassLoader())
                    .dataSource(source)
                    .locations("db/migration", "db/functions")
                    .placeholderReplacement(false)
                    // All of an upgrade or none, so that after a crash the last version can still start.
                    .group(true)
                    // Else the history is written on a second connection, and a kill between the two commits leaves
                    // a schema that no start can finish.
                    .configuration(Map.of("flyway.postgresql.transactional.lock", "false"))
                    .load();
            if (Stream.of(flyway.info().all())
                    .anyMatch(step -> step.getState() == MigrationState.FUTURE_SUCCESS
                            || step.getState() == MigrationState.FUTURE_FAILED)) {
                throw new StartRefused("The database at " + address + " was written by a newer giod and has been left"
                        + " as it is: run that version, or restore a backup from before the upgrade.");
            }
            flyway.migrate();
        } catch (FlywayException e) {
            throw new StartRefused(
                    "The database at " + address + " cannot be migrated (" + reason(e) + "): " + advice(e), e);
        }
    }

    static void checkVersion(int major, DatabaseAddress address) {
        if (major < OLDEST_POSTGRESQL) {
            throw new StartRefused("The database at " + address + " is PostgreSQL " + major + ", and giod needs "
                    + OLDEST_POSTGRESQL + " or later.");
        }
    }

    private static void checkServer(DataSource source, DatabaseAddress address) {
        try (Connection connection = source.getConnection()) {
            checkVersion(connection.getMetaData().getDatabaseMajorVersion(), address);
        } catch (SQLException e) {
            if (Sessions.READ_ONLY_SQL_STATE.equals(e.getSQLState())) {
                throw new StartRefused(
                        "The database at " + address
                                + " is a standby, or is read-only: give spring.r2dbc.url the primary's address.",
                        e);
            }
            throw new StartRefused(
                    "The database at " + address + " cannot be reached (" + reason(e)
                            + "): check that it runs, and spring.r2dbc.url, .username and .password.",
                    e);
        }
    }

    private static String advice(FlywayException failure) {
        if (String.valueOf(failure.getMessage()).contains("retries exceeded")) {
            return "another node is migrating it, so start this one again later.";
        }
        boolean passing = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof SQLException refusal
                        && String.valueOf(refusal.getSQLState()).matches(PASSING_SQL_STATES));
        return passing
                ? "nothing of it is half done, so start giod again when the database is well."
                : "giod needs a database of its own, in which its user may create tables.";
    }

    private static String reason(Exception error) {
        String message =
                String.valueOf(NestedExceptionUtils.getMostSpecificCause(error).getMessage());
        return message.lines().findFirst().orElse("").replaceFirst("(\\. .*|\\.$)", "");
    }
}
