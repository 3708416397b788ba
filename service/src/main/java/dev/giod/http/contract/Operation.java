package dev.giod.http.contract;

import dev.giod.access.Role;
import dev.giod.failure.Failure;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One method on one path of the contract.
 *
 * @param body the schema of its JSON body, or null if it takes a stream
 * @param answerTypes the media types of its 200, the usual one first
 */
public record Operation(
        String id,
        String method,
        Length length,
        Role role,
        List<Parameter> parameters,
        @Nullable Schema body,
        List<String> answerTypes) {

    /** How long its calls last, which the contract gives as {@code x-length}. */
    public enum Length {
        SHORT,
        /** As long as its data takes. */
        STREAM,
        /** It has no end of its own. */
        ENDLESS
    }

    /** A change that ignored one of these would do other than what its caller asked for. */
    private static final List<String> CONDITIONS = List.of("If-Match", "If-None-Match", "Content-Range");

    /** @param location {@code path}, {@code query} or {@code header} */
    record Parameter(String name, String location, boolean required, Schema schema, String place) {
        Parameter(String name, String location, boolean required, Schema schema) {
            this(
                    name,
                    location,
                    required,
                    schema,
                    (location.equals("header") ? "header" : location + " parameter") + " \"" + name + "\"");
        }
    }

    public boolean takesNoBody() {
        return Schema.NO_FIELDS.equals(body);
    }

    public boolean isRead() {
        return method.equals("GET") || method.equals("HEAD");
    }

    public void check(Map<String, String> path, Map<String, String> query, HttpHeaders headers) {
        for (String name : query.keySet()) {
            if (!has("query", name)) {
                throw unknownParameter(name);
            }
        }
        if (!isRead()) {
            refuseConditions(headers);
        }
        for (Parameter parameter : parameters) {
            String value = switch (parameter.location()) {
                case "path" -> path.get(parameter.name());
                case "query" -> query.get(parameter.name());
                default -> headers.get(parameter.name());
            };
            if (value != null) {
                StrictInput.checkParameter(parameter.schema(), value, parameter.place());
            } else if (parameter.required()) {
                throw Failure.invalid(
                        "missing-parameter",
                        "The " + parameter.place() + " is missing. It must be "
                                + parameter.schema().expectation() + ".");
            }
        }
    }

    private void refuseConditions(HttpHeaders headers) {
        for (String name : CONDITIONS) {
            if (headers.contains(name) && !has("header", name)) {
                throw Failure.invalid(
                        "unsupported-header", "This route cannot honour the header " + name + ". Leave it out.");
            }
        }
    }

    private boolean has(String location, String name) {
        for (Parameter parameter : parameters) {
            if (parameter.name().equals(name) && parameter.location().equals(location)) {
                return true;
            }
        }
        return false;
    }

    private Failure unknownParameter(String name) {
        List<String> names = parameters.stream()
                .filter(parameter -> parameter.location().equals("query"))
                .map(Parameter::name)
                .toList();
        return Failure.invalid(
                "unknown-parameter",
                "The query parameter " + StrictInput.quote(name) + " is not known. This route takes "
                        + (names.isEmpty() ? "none" : String.join(", ", names)) + ".");
    }
}
