package dev.giod.http.contract;

import dev.giod.failure.Failure;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Checks what a caller sent against the contract. Nothing is coerced, and each refusal names the place and the rule. */
public final class StrictInput {
    private static final int MAX_DECIMAL_SCALE = 300;
    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?[0-9]{1,30}");
    private static final String UNSTORABLE = " holds a NUL character or half of a surrogate pair. Remove it.";

    private StrictInput() {}

    /** Also drops each known field that is null, which generated clients send for one that they leave out. */
    static void checkBody(Schema schema, JsonNode body) {
        check(schema, body, "");
    }

    /** @param place such as {@code query parameter "limit"} */
    static void checkParameter(Schema schema, String text, String place) {
        if (!isStorable(text)) {
            throw Failure.invalid("invalid-parameter", "The " + place + UNSTORABLE);
        }
        JsonNode value = typed(schema, text);
        if (!schema.admits(value)) {
            throw Failure.invalid(
                    "invalid-parameter",
                    "The " + place + " must be " + schema.expectation() + ", not " + quote(text) + ".");
        }
    }

    /** A caller's text, short enough to repeat in a message. */
    public static String quote(String text) {
        return '"' + Failure.excerpt(text) + '"';
    }

    private static JsonNode typed(Schema schema, String text) {
        var nodes = JsonNodeFactory.instance;
        if (schema.type().equals("boolean") && (text.equals("true") || text.equals("false"))) {
            return nodes.booleanNode(text.equals("true"));
        }
        if (schema.type().equals("integer") && WHOLE_NUMBER.matcher(text).matches()) {
            return nodes.numberNode(new BigInteger(text));
        }
        return nodes.stringNode(text);
    }

    private static void check(Schema schema, JsonNode value, String path) {
        if (value.isString() && !isStorable(value.stringValue())) {
            throw invalid(path, UNSTORABLE);
        }
        if (value.isBigDecimal() && Math.abs((long) value.decimalValue().scale()) > MAX_DECIMAL_SCALE) {
            throw invalid(path, " is a number too large or too small to store.");
        }
        if (!schema.admits(value)) {
            throw invalid(path, " must be " + schema.expectation() + ", not " + describe(value) + ".");
        }
        if (value instanceof ObjectNode object) {
            checkFields(schema, object, path.isEmpty() ? "" : path + ".");
        } else if (value.isArray()) {
            Schema items = schema.others() == null ? Schema.ANYTHING : schema.others();
            for (int i = 0; i < value.size(); i++) {
                check(items, value.get(i), path + "[" + i + "]");
            }
        }
    }

    private static void checkFields(Schema schema, ObjectNode object, String prefix) {
        Schema others = schema.type().isEmpty() ? Schema.ANYTHING : schema.others();
        for (Map.Entry<String, JsonNode> field : List.copyOf(object.properties())) {
            String name = field.getKey();
            if (!isStorable(name)) {
                throw Failure.invalid("invalid-field", "The name of a field" + UNSTORABLE);
            }
            Schema known = schema.properties().get(name);
            if (known != null && field.getValue().isNull()) {
                object.remove(name);
            } else if (known != null) {
                check(known, field.getValue(), prefix + name);
            } else if (others != null) {
                check(others, field.getValue(), prefix + name);
            } else {
                String advice = schema.properties().isEmpty()
                        ? "This route takes no body: its options, if any, go in the query"
                        : "The fields are: "
                                + String.join(", ", schema.properties().keySet());
                throw Failure.invalid(
                        "unknown-field", "The field " + quote(prefix + name) + " is not known. " + advice + ".");
            }
        }
        for (String name : schema.required()) {
            if (!object.has(name)) {
                String expectation =
                        schema.properties().getOrDefault(name, Schema.ANYTHING).expectation();
                throw Failure.invalid(
                        "missing-field",
                        "The field " + quote(prefix + name) + " is missing. It must be " + expectation + ".");
            }
        }
    }

    /** PostgreSQL's text can hold neither of these. */
    private static boolean isStorable(String text) {
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            if (point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
                return false;
            }
            i += Character.charCount(point);
        }
        return true;
    }

    private static Failure invalid(String path, String fault) {
        return Failure.invalid("invalid-field", (path.isEmpty() ? "The body" : "The field " + quote(path)) + fault);
    }

    private static String describe(JsonNode value) {
        if (value.isContainer()) {
            return (value.isArray() ? "a list of " : "an object of ") + value.size();
        }
        return value.isString() ? quote(value.stringValue()) : Failure.excerpt(value.toString());
    }
}
