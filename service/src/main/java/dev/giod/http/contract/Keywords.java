package dev.giod.http.contract;

import dev.giod.failure.Failure;
import dev.giod.start.StartRefused;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * The part of OpenAPI that {@link Schema} enforces. A request's schema that uses more stops the start, since giod would
 * otherwise publish a rule and let through what breaks it.
 */
final class Keywords {
    /** These state no rule. */
    private static final Set<String> NOTES =
            Set.of("description", "title", "example", "examples", "default", "deprecated", "externalDocs");

    private static final Map<String, Set<String>> BY_TYPE = Map.of(
            "", Set.of("oneOf"),
            "boolean", Set.of("type"),
            "integer", Set.of("type", "format", "minimum", "maximum"),
            "number", Set.of("type", "format", "minimum", "maximum"),
            "string", Set.of("type", "format", "enum", "minLength", "maxLength", "pattern"),
            "array", Set.of("type", "items", "minItems", "maxItems"),
            "object",
                    Set.of("type", "properties", "required", "additionalProperties", "minProperties", "maxProperties"));

    private static final Set<String> FORMATS = Set.of("int32", "int64", "double", "date-time", "byte");
    private static final Set<String> OF_PARAMETERS = Set.of("name", "in", "required", "schema");
    private static final Set<String> PLACES = Set.of("path", "query", "header");
    private static final Set<String> SCALARS = Set.of("boolean", "integer", "string");

    private Keywords() {}

    static void checkSchema(JsonNode schema) {
        String type = schema.path("type").asString("");
        Set<String> known = BY_TYPE.get(type);
        if (known == null) {
            throw refusal("the type " + type, schema);
        }
        checkOnly(known, schema);
        String format = schema.path("format").asString("");
        if (!format.isEmpty() && !FORMATS.contains(format)) {
            throw refusal("the format " + format, schema);
        }
        // JSON Schema looks for a pattern anywhere in the text, and giod matches the whole.
        String pattern = schema.path("pattern").asString("^$");
        if (!pattern.startsWith("^") || !pattern.endsWith("$")) {
            throw refusal("a pattern without ^ and $", schema);
        }
    }

    /** Only scalars of different types, of which no value can fit two. */
    static void checkAlternatives(JsonNode schema, List<Schema> alternatives) {
        long kinds = alternatives.stream()
                .map(Schema::type)
                .filter(SCALARS::contains)
                .distinct()
                .count();
        if (kinds != alternatives.size()) {
            throw refusal("oneOf over anything but a boolean, an integer and a string", schema);
        }
    }

    static void checkParameter(JsonNode parameter, Schema schema) {
        checkOnly(OF_PARAMETERS, parameter);
        if (!PLACES.contains(parameter.path("in").asString("")) || !SCALARS.contains(schema.type())) {
            throw refusal("a parameter of this type or in this place", parameter);
        }
    }

    /** A rule beside a reference would be dropped when that is followed. */
    static void checkAlone(JsonNode node, String keyword) {
        checkOnly(Set.of(keyword), node);
    }

    private static void checkOnly(Set<String> known, JsonNode node) {
        for (String keyword : node.propertyNames()) {
            if (!known.contains(keyword) && !NOTES.contains(keyword) && !keyword.startsWith("x-")) {
                throw refusal("the keyword " + keyword, node);
            }
        }
    }

    private static StartRefused refusal(String what, JsonNode where) {
        return new StartRefused("openapi.yaml uses " + what + ", which giod does not enforce, in "
                + Failure.excerpt(where.toString(), 200) + ": implement it in Schema, or leave it out.");
    }
}
