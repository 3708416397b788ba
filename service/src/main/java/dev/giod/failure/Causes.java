package dev.giod.failure;

import static java.util.Objects.requireNonNullElse;

import io.r2dbc.spi.R2dbcException;
import io.r2dbc.spi.R2dbcNonTransientResourceException;
import io.r2dbc.spi.R2dbcTransientException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.transaction.CannotCreateTransactionException;
import reactor.core.Exceptions;

/** Finds out what lies behind an error. */
public final class Causes {
    private static final Logger log = LoggerFactory.getLogger(Causes.class);
    private static final int MAX_CAUSES = 16;
    private static final String DISK_FULL = "53100";

    /** SQLSTATE classes: connection, transaction state, rollback, resources, operator intervention, system. */
    private static final Set<String> PASSING_SQL_STATES = Set.of("08", "25", "40", "53", "57", "58");

    private Causes() {}

    /** Whether the database could not be reached, or could not work. */
    public static boolean isOutage(Throwable error) {
        return chain(error).anyMatch(Causes::isItselfOutage);
    }

    /** For whoever runs giod. Unlike a caller, they are told the database's own reason for an outage. */
    public static String explain(Throwable error) {
        if (!isOutage(error)) {
            return asFailure(error).detail();
        }
        Throwable root = NestedExceptionUtils.getMostSpecificCause(error);
        String reason = requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        return "The database cannot be used (" + reason.lines().findFirst().orElse("") + ").";
    }

    static Failure asFailure(Throwable error) {
        if (Exceptions.isMultiple(error)) {
            // Steps that ran side by side have failed together. A fault of ours counts before an outage.
            return Exceptions.unwrapMultipleExcludingTracebacks(error).stream()
                    .map(Causes::asFailure)
                    .reduce((first, next) -> next.kind() == Failure.Kind.INTERNAL ? next : first)
                    .orElseThrow();
        }
        Throwable cause = error;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            if (cause instanceof Failure failure) {
                return failure;
            }
            if (isItselfOutage(cause)) {
                log.debug("The database did not answer", error);
                return Failure.unavailable(
                        "database-unavailable",
                        isDiskFull(cause)
                                ? "The database's disk is full. Make room there; live bindings work until they expire."
                                : "The database did not answer. Try again shortly; live bindings work until they expire.");
            }
        }
        log.error("giod failed unexpectedly", error);
        return Failure.of(
                Failure.Kind.INTERNAL, "internal-error", "giod failed unexpectedly. The node's log has the cause.");
    }

    private static Stream<Throwable> chain(Throwable error) {
        return Stream.iterate(error, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
    }

    private static boolean isDiskFull(Throwable error) {
        return chain(error)
                .anyMatch(cause -> cause instanceof R2dbcException refusal && DISK_FULL.equals(refusal.getSqlState()));
    }

    private static boolean isItselfOutage(Throwable error) {
        String state = error instanceof R2dbcException refusal ? refusal.getSqlState() : null;
        if (state != null && state.length() == 5) {
            return PASSING_SQL_STATES.contains(state.substring(0, 2));
        }
        return error instanceof DataAccessResourceFailureException
                || error instanceof CannotCreateTransactionException
                || error instanceof R2dbcTransientException
                || error instanceof R2dbcNonTransientResourceException;
    }
}
