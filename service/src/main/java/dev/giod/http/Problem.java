package dev.giod.http;

import dev.giod.api.model.ProblemDetails;
import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.HashMap;
import java.util.Map;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.web.server.ResponseStatusException;

/**
 * An error as HTTP tells it: RFC 9457 JSON, with a status and headers. Throw one only for what has no meaning outside
 * HTTP, such as a wrong method, and a {@link Failure} otherwise. It is immutable and has no stack trace.
 */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** RFC 9457 wants the status's phrase as the title, and RFC 9110 changed these from Netty's. */
    private static final Map<Integer, String> TITLES = Map.of(
            413, "Content Too Large", 414, "URI Too Long", 416, "Range Not Satisfiable", 422, "Unprocessable Content");

    private final int status;
    private final Failure failure;
    private final Map<String, String> headers;

    private Problem(int status, Failure failure, Map<String, String> headers) {
        super(failure.detail(), null, false, false);
        this.status = status;
        this.failure = failure;
        this.headers = headers;
    }

    public static Problem of(int status, String code, String detail) {
        return new Problem(status, Failure.invalid(code, detail), Map.of());
    }

    /** The one place that turns any error into an answer. */
    public static Problem from(Throwable error) {
        if (error instanceof Problem problem) {
            return problem;
        }
        if (error instanceof InvalidMediaTypeException) {
            return notAcceptable();
        }
        if (error instanceof ResponseStatusException refusal
                && refusal.getStatusCode().is4xxClientError()
                && !(refusal.getMostSpecificCause() instanceof Failure)) {
            return ofFramework(refusal);
        }
        Failure failure = Failure.from(error);
        return new Problem(statusOf(failure.kind()), failure, headersOf(failure));
    }

    public static Problem routeNotFound() {
        return of(
                404,
                "route-not-found",
                "Nothing is served at this path. The API is under /api/v1, and /docs lists its routes.");
    }

    public static int statusOf(Failure.Kind kind) {
        return switch (kind) {
            case INVALID -> 400;
            case UNAUTHENTICATED -> 401;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case CALLER_SILENT -> 408;
            case CONFLICT -> 409;
            case GONE -> 410;
            case TOO_LARGE -> 413;
            case OUT_OF_RANGE -> 416;
            case UNPROCESSABLE -> 422;
            case OVER_LIMIT -> 429;
            case INTERNAL -> 500;
            case DEVICE_FAILED -> 502;
            case UNAVAILABLE -> 503;
            case TIMED_OUT -> 504;
            case NO_ROOM -> 507;
        };
    }

    private static Map<String, String> headersOf(Failure failure) {
        Long sizeBytes = failure.sizeBytes();
        return switch (failure.kind()) {
            case UNAUTHENTICATED -> Map.of("WWW-Authenticate", "Bearer realm=\"giod\", error=\"invalid_token\"");
            case OVER_LIMIT, UNAVAILABLE -> Map.of("Retry-After", "1");
            default -> sizeBytes == null ? Map.of() : Map.of("Content-Range", "bytes */" + sizeBytes);
        };
    }

    private static Problem ofFramework(ResponseStatusException refusal) {
        int status = refusal.getStatusCode().value();
        return switch (status) {
            case 404 -> routeNotFound();
            case 405 ->
                of(405, "method-not-allowed", "This path takes another method. /docs lists the routes.")
                        .withHeader(
                                "Allow", refusal.getHeaders().toSingleValueMap().getOrDefault("Allow", "GET"));
            case 406 -> notAcceptable();
            default -> of(status, "invalid-request", "The request is not valid: " + refusal.getReason());
        };
    }

    private static Problem notAcceptable() {
        return of(406, "not-acceptable", "This route cannot answer in a type that Accept names. Leave the header out.");
    }

    public Problem withHeader(String name, String value) {
        var more = new HashMap<>(headers);
        more.put(name, value);
        return new Problem(status, failure, Map.copyOf(more));
    }

    public int status() {
        return status;
    }

    public String code() {
        return failure.code();
    }

    public Map<String, String> headers() {
        return headers;
    }

    public ProblemDetails body() {
        Status udiStatus = failure.udiStatus();
        return new ProblemDetails()
                .title(TITLES.getOrDefault(
                        status, HttpResponseStatus.valueOf(status).reasonPhrase()))
                .status(status)
                .code(failure.code())
                .detail(failure.detail())
                .udiStatus(udiStatus == null ? null : udiStatus.name())
                .bytesTransferred(failure.bytesTransferred());
    }
}
