package dev.giod.inventory;

import static dev.giod.inventory.InventoryException.quote;

import dev.giod.inventory.Value.Mapping;
import dev.giod.inventory.Value.Scalar;
import dev.giod.inventory.Value.Sequence;
import dev.giod.inventory.Value.Style;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a value as the type that its place needs. {@code what} names that place in a message. */
final class Types {
    private static final Pattern PLAIN_INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,17}");
    private static final Pattern PLAIN_DECIMAL = Pattern.compile("-?(0|[1-9][0-9]{0,17})\\.[0-9]{1,17}");

    private Types() {}

    /** Also takes off the no-break and zero-width spaces that come with text from a web page. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
    }

    static Mapping mapping(String what, Value value) {
        if (value instanceof Mapping mapping) {
            return mapping;
        }
        throw value.refuse(what + " must be a mapping of keys to values, not " + describe(value) + ".");
    }

    static List<Value> list(String what, Value value) {
        if (value instanceof Sequence sequence) {
            return sequence.items();
        }
        throw value.refuse(what + " must be a list, not " + describe(value) + ".");
    }

    static String text(String what, Value value) {
        if (!(value instanceof Scalar scalar)) {
            throw value.refuse(what + " must be one value, not " + describe(value) + ".");
        }
        if (scalar.text().indexOf(TextDecoding.UNREADABLE) >= 0) {
            throw value.refuse(what + " is " + describe(value) + ", in an unknown encoding: save the file as UTF-8.");
        }
        return trim(scalar.text());
    }

    static String word(String what, Value value) {
        return text(what, value).toLowerCase(Locale.ROOT);
    }

    static boolean flag(String what, Value value) {
        return switch (word(what, value)) {
            case "true", "yes", "on", "y", "1" -> true;
            case "false", "no", "off", "n", "0" -> false;
            default -> throw value.refuse(what + " is " + describe(value) + ": write true or false.");
        };
    }

    /** Where no type is known, only what JSON would write as a number or a truth value becomes one. */
    static Object inferred(String what, Value value) {
        if (value instanceof Sequence sequence) {
            return sequence.items().stream().map(item -> inferred(what, item)).toList();
        }
        if (!(value instanceof Scalar scalar)) {
            return inferredMap(what, value);
        }
        String text = text(what, value);
        if (scalar.style() == Style.QUOTED) {
            return scalar.text();
        }
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.valueOf(text);
        }
        if (PLAIN_INTEGER.matcher(text).matches()) {
            return Long.valueOf(text);
        }
        return PLAIN_DECIMAL.matcher(text).matches() ? new BigDecimal(text) : text;
    }

    static Map<String, Object> inferredMap(String what, Value value) {
        var map = new LinkedHashMap<String, Object>();
        mapping(what, value).entries().forEach((key, entry) -> {
            if (!entry.value().isAbsent()) {
                map.put(key, inferred(what + "." + key, entry.value()));
            }
        });
        return map;
    }

    static String describe(Value value) {
        if (value instanceof Scalar scalar) {
            return scalar.text().isEmpty() ? "empty" : quote(scalar.text());
        }
        return value instanceof Sequence ? "a list" : "a mapping";
    }
}
