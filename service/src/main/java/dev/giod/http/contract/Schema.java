package dev.giod.http.contract;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A schema of the contract: the part of OpenAPI's keywords that its requests use.
 *
 * @param minimum the least number, or the fewest characters, items or entries
 * @param others the schema of a list's items or of fields that are not in {@code properties}; null forbids them
 */
public record Schema(
        String type,
        String format,
        List<String> choices,
        @Nullable BigDecimal minimum,
        @Nullable BigDecimal maximum,
        @Nullable Pattern pattern,
        Map<String, Schema> properties,
        List<String> required,
        @Nullable Schema others,
        List<Schema> alternatives) {

    static final Schema ANYTHING =
            new Schema("", "", List.of(), null, null, null, Map.of(), List.of(), null, List.of());

    /** The body of an operation that takes none. Some clients send an empty object then. */
    static final Schema NO_FIELDS =
            new Schema("object", "", List.of(), null, null, null, Map.of(), List.of(), null, List.of());

    private static final int LAST_YEAR = 9999;

    /** Whether the value itself fits. What a list or an object holds is for {@link StrictInput} to walk. */
    boolean admits(JsonNode value) {
        if (!alternatives.isEmpty()) {
            return alternatives.stream().anyMatch(alternative -> alternative.admits(value));
        }
        return switch (type) {
            case "integer" -> value.isIntegralNumber() && inRange(value.decimalValue());
            case "number" -> value.isNumber() && inRange(value.decimalValue());
            case "boolean" -> value.isBoolean();
            case "string" -> value.isBinary() || (value.isString() && admitsText(value.stringValue()));
            case "array" -> value.isArray() && inRange(BigDecimal.valueOf(value.size()));
            case "object" -> value.isObject() && inRange(BigDecimal.valueOf(value.size()));
            default -> true;
        };
    }

    /** What it admits, in words that follow "must be". */
    String expectation() {
        if (!alternatives.isEmpty()) {
            return alternatives.stream().map(Schema::expectation).collect(Collectors.joining(" or "));
        }
        if (!choices.isEmpty()) {
            return "one of " + String.join(", ", choices);
        }
        return switch (type) {
            case "integer" -> "a whole number" + bounds(" from ", "");
            case "number" -> "a number" + bounds(" from ", "");
            case "boolean" -> "true or false";
            case "array" -> "a list" + bounds(" of ", " items");
            case "object" -> "an object" + bounds(" of ", " entries");
            default -> textExpectation();
        };
    }

    private String textExpectation() {
        return switch (format) {
            case "date-time" -> "a time such as 2026-12-01T09:00:00Z (in a URL, write + as %2B)";
            case "byte" -> "base64 text with its padding";
            default -> "text" + bounds(" of ", " characters") + (pattern == null ? "" : " that matches " + pattern);
        };
    }

    private String bounds(String preposition, String unit) {
        if (minimum == null) {
            return maximum == null ? "" : " of at most " + maximum + unit;
        }
        return maximum == null ? " of at least " + minimum + unit : preposition + minimum + " to " + maximum + unit;
    }

    private boolean inRange(BigDecimal number) {
        return (minimum == null || number.compareTo(minimum) >= 0)
                && (maximum == null || number.compareTo(maximum) <= 0);
    }

    private boolean admitsText(String text) {
        return inRange(BigDecimal.valueOf(text.codePointCount(0, text.length())))
                && (choices.isEmpty() || choices.contains(text))
                && (pattern == null || pattern.matcher(text).matches())
                && (!format.equals("date-time") || isTime(text));
    }

    private static boolean isTime(String text) {
        try {
            int year = OffsetDateTime.parse(text).getYear();
            return year >= 1 && year <= LAST_YEAR;
        } catch (DateTimeParseException e) {
            return false;
        }
    }
}
