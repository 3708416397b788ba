package dev.giod.naming;

import dev.giod.failure.Failure;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;

/** The rules for what callers name things. */
public final class Names {
    private static final int MAX_NAME_LENGTH = 253;
    private static final int MAX_LABEL_LENGTH = 63;
    private static final Pattern DNS_LABEL = Pattern.compile("[a-z0-9]([-a-z0-9]*[a-z0-9])?");
    private static final Pattern LABEL_TEXT = Pattern.compile("[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?");
    private static final Pattern ID = Pattern.compile("[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}");

    public static final String NAME_RULE =
            "up to 253 lower-case letters, digits, '-' and '.', with a letter or digit at each end and beside each dot";
    static final String VALUE_RULE = "up to 63 letters, digits, '-', '_' and '.', with a letter or digit at each end";
    static final String KEY_RULE = VALUE_RULE + ", after an optional prefix such as example.com/";

    private Names() {}

    public static boolean isName(String text) {
        return text.length() <= MAX_NAME_LENGTH
                && Arrays.stream(text.split("\\.", -1)).allMatch(DNS_LABEL.asMatchPredicate());
    }

    /** Returns the name, or refuses it as the name of a {@code kind} such as "pool". */
    public static String check(String kind, String name) {
        if (!isName(name)) {
            throw Failure.invalid(
                    "invalid-name", "The " + kind + " name " + quote(name) + " is not valid: use " + NAME_RULE + ".");
        }
        return name;
    }

    public static Map<String, String> checkLabels(Map<String, String> labels) {
        labels.forEach((key, value) -> {
            if (!isLabelKey(key)) {
                throw Failure.invalid(
                        "invalid-label", "The label key " + quote(key) + " is not valid: use " + KEY_RULE + ".");
            }
            if (value == null || !isLabelValue(value)) {
                throw Failure.invalid(
                        "invalid-label", "The value of the label " + key + " is not valid: use " + VALUE_RULE + ".");
            }
        });
        return labels;
    }

    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    /** Reads the id of a {@code kind} such as "binding". Text that is no id is as unknown as any other. */
    public static UUID id(String kind, String text) {
        if (!isId(text)) {
            throw unknown(kind, text);
        }
        return UUID.fromString(text);
    }

    public static Failure unknown(String kind, String name) {
        return Failure.notFound(
                kind + "-not-found", "There is no " + kind + " " + quote(name) + ". Check it against the list.");
    }

    /** A caller's text, cut short, for a message. */
    public static String quote(String text) {
        return "'" + Failure.excerpt(text) + "'";
    }

    static boolean isLabelKey(String key) {
        int slash = key.indexOf('/');
        String name = key.substring(slash + 1);
        return !name.isEmpty() && isLabelValue(name) && (slash < 0 || isName(key.substring(0, slash)));
    }

    static boolean isLabelValue(String value) {
        return value.isEmpty()
                || (value.length() <= MAX_LABEL_LENGTH
                        && LABEL_TEXT.matcher(value).matches());
    }
}
