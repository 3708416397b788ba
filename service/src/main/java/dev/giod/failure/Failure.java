package dev.giod.failure;

import static java.util.Objects.requireNonNull;

import dev.giod.engine.channel.Status;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A refusal or a fault. The {@code code} is a stable kebab-case word for scripts, and the {@code detail} gives a person
 * the cause and then what to do. Each protocol has its own way to say a {@link Kind}. It is immutable and has no stack
 * trace.
 */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MAX_ECHOED_CHARS = 80;

    public enum Kind {
        /** The request is malformed, or contradicts itself. */
        INVALID,
        UNAUTHENTICATED,
        FORBIDDEN,
        NOT_FOUND,
        /** The caller stopped sending, or stopped taking the answer. */
        CALLER_SILENT,
        /** The present state rules it out. */
        CONFLICT,
        GONE,
        TOO_LARGE,
        OUT_OF_RANGE,
        /** The request is well formed, but what it names or brings does not do. */
        UNPROCESSABLE,
        /** The caller has used up its share. */
        OVER_LIMIT,
        /** A fault of giod's own. */
        INTERNAL,
        DEVICE_FAILED,
        /** The same call may work shortly. */
        UNAVAILABLE,
        TIMED_OUT,
        NO_ROOM
    }

    private final Kind kind;
    private final String code;
    private final @Nullable Status udiStatus;
    private final @Nullable Long bytesTransferred;
    private final @Nullable Long sizeBytes;

    private Failure(
            Kind kind,
            String code,
            String detail,
            @Nullable Status udiStatus,
            @Nullable Long bytesTransferred,
            @Nullable Long sizeBytes) {
        super(detail, null, false, false);
        this.kind = kind;
        this.code = code;
        this.udiStatus = udiStatus;
        this.bytesTransferred = bytesTransferred;
        this.sizeBytes = sizeBytes;
    }

    public static Failure of(Kind kind, String code, String detail) {
        return new Failure(kind, code, detail, null, null, null);
    }

    /** The engine's answer. Its code is the status in kebab case, such as {@code data-overrun}. */
    public static Failure of(Status udiStatus, String detail) {
        String code = udiStatus.name().toLowerCase(Locale.ROOT).replace('_', '-');
        return of(kindOf(udiStatus), code, detail).withUdiStatus(udiStatus);
    }

    public static Failure invalid(String code, String detail) {
        return of(Kind.INVALID, code, detail);
    }

    /** For a token that was sent and is refused. */
    public static Failure unauthenticated(String detail) {
        return of(Kind.UNAUTHENTICATED, "unauthorized", detail);
    }

    public static Failure forbidden(String detail) {
        return of(Kind.FORBIDDEN, "forbidden", detail);
    }

    public static Failure notFound(String code, String detail) {
        return of(Kind.NOT_FOUND, code, detail);
    }

    public static Failure conflict(String code, String detail) {
        return of(Kind.CONFLICT, code, detail);
    }

    public static Failure gone(String code, String detail) {
        return of(Kind.GONE, code, detail);
    }

    public static Failure unavailable(String code, String detail) {
        return of(Kind.UNAVAILABLE, code, detail);
    }

    /** What a caller is told about any error. One that nobody expected is logged, and told as an internal one. */
    public static Failure from(Throwable error) {
        return Causes.asFailure(error);
    }

    /** Whether trying again may help. As {@link #from}, it logs an error that nobody expected. */
    public static boolean isTransient(Throwable error) {
        return from(error).kind == Kind.UNAVAILABLE;
    }

    /** A caller's text, short enough to repeat in a detail. */
    public static String excerpt(String text) {
        return excerpt(text, MAX_ECHOED_CHARS);
    }

    public static String excerpt(String text, int maxChars) {
        return text.codePointCount(0, text.length()) <= maxChars
                ? text
                : text.substring(0, text.offsetByCodePoints(0, maxChars)) + "...";
    }

    private static Kind kindOf(Status udiStatus) {
        return switch (udiStatus) {
            case NOT_UNDERSTOOD -> Kind.INVALID;
            case BUSY, INVALID_STATE, CANNOT_BIND, CANNOT_BIND_EXCL, MISTAKEN_IDENTITY, ABORTED -> Kind.CONFLICT;
            case NOT_SUPPORTED -> Kind.UNPROCESSABLE;
            case RESOURCE_UNAVAIL -> Kind.UNAVAILABLE;
            case TIMEOUT -> Kind.TIMED_OUT;
            case DATA_OVERRUN -> Kind.NO_ROOM;
            default -> Kind.DEVICE_FAILED;
        };
    }

    public Failure withDetail(String value) {
        return new Failure(kind, code, value, udiStatus, bytesTransferred, sizeBytes);
    }

    public Failure withUdiStatus(Status value) {
        return new Failure(kind, code, detail(), value, bytesTransferred, sizeBytes);
    }

    public Failure withBytesTransferred(long count) {
        return new Failure(kind, code, detail(), udiStatus, count, sizeBytes);
    }

    /** Adds the size of what a range did not fit. */
    public Failure withSizeBytes(long count) {
        return new Failure(kind, code, detail(), udiStatus, bytesTransferred, count);
    }

    public Kind kind() {
        return kind;
    }

    public String code() {
        return code;
    }

    public String detail() {
        return requireNonNull(getMessage());
    }

    public @Nullable Status udiStatus() {
        return udiStatus;
    }

    public @Nullable Long bytesTransferred() {
        return bytesTransferred;
    }

    public @Nullable Long sizeBytes() {
        return sizeBytes;
    }
}
