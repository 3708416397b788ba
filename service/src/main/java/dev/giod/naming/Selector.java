package dev.giod.naming;

import dev.giod.failure.Failure;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Compiles a Kubernetes label selector to a PostgreSQL jsonpath predicate over an object of labels. Keys and values are
 * checked first, and no valid one has a character that jsonpath would need escaped.
 */
public final class Selector {
    private static final int MAX_LENGTH = 4096;
    private static final int MAX_TERMS = 128;
    private static final String SYMBOLS = "=!(),<>";
    private static final BigInteger PAST_INT64 = BigInteger.ONE.shiftLeft(63);

    private final String text;
    private int at;
    private int terms;

    private Selector(String text) {
        this.text = text;
    }

    /** An empty selector matches everything. A malformed one is a 400 that names the position of its fault. */
    public static String toJsonPath(String selector) {
        if (selector.length() > MAX_LENGTH) {
            throw Failure.invalid("invalid-selector", "A selector may have at most " + MAX_LENGTH + " characters.");
        }
        return new Selector(selector).requirements();
    }

    private String requirements() {
        if (atEnd()) {
            return "true";
        }
        List<String> all = new ArrayList<>();
        do {
            all.add(requirement());
        } while (take(","));
        if (!atEnd()) {
            throw fault(at, "expected ',' or the end");
        }
        return String.join(" && ", all);
    }

    private String requirement() {
        if (take("!")) {
            return "!(exists(" + label() + "))";
        }
        String label = label();
        if (atEnd() || text.charAt(at) == ',') {
            return "exists(" + label + ")";
        }
        if (take("==") || take("=")) {
            return equality(label);
        }
        if (take("!=")) {
            return "!(" + equality(label) + ")";
        }
        if (take(">")) {
            return "(" + isBelow(label, PAST_INT64) + " && !(" + isBelow(label, bound().add(BigInteger.ONE)) + "))";
        }
        if (take("<")) {
            return isBelow(label, bound());
        }
        int start = at;
        return switch (word()) {
            case "in" -> membership(label);
            case "notin" -> "!" + membership(label);
            default -> throw fault(start, "expected one of =, ==, !=, in, notin, > and <, or ','");
        };
    }

    private String label() {
        int start = beginTerm();
        String key = word();
        if (!Names.isLabelKey(key)) {
            throw fault(start, "expected a label's key: " + Names.KEY_RULE);
        }
        return "$.\"" + key + "\"";
    }

    private String equality(String label) {
        int start = beginTerm();
        String value = word();
        if (!Names.isLabelValue(value)) {
            throw fault(start, "expected a label's value: " + Names.VALUE_RULE);
        }
        return label + " == \"" + value + "\"";
    }

    private String membership(String label) {
        if (!take("(")) {
            throw fault(at, "expected '('");
        }
        List<String> any = new ArrayList<>();
        do {
            any.add(equality(label));
        } while (take(","));
        if (!take(")")) {
            throw fault(at, "expected ',' or ')'");
        }
        return "(" + String.join(" || ", any) + ")";
    }

    private BigInteger bound() {
        int start = beginTerm();
        String digits = word();
        if (!digits.matches("[0-9]{1,63}") || new BigInteger(digits).compareTo(PAST_INT64) >= 0) {
            throw fault(start, "expected a whole number from 0 to " + Long.MAX_VALUE);
        }
        return new BigInteger(digits);
    }

    /**
     * Kubernetes compares 64-bit integers, and jsonpath before PostgreSQL 17 makes only doubles of text. So this goes
     * by the digits: a smaller number is shorter, or is lower at the first digit that differs.
     */
    private static String isBelow(String label, BigInteger bound) {
        String digits = bound.toString();
        List<String> forms = new ArrayList<>();
        if (digits.length() > 1) {
            forms.add("[0-9]{1," + (digits.length() - 1) + "}");
        }
        for (int i = 0; i < digits.length(); i++) {
            int digit = digits.charAt(i) - '0';
            if (digit > 0) {
                forms.add(digits.substring(0, i) + "[0-" + (digit - 1) + "][0-9]{" + (digits.length() - i - 1) + "}");
            }
        }
        return forms.isEmpty() ? "1 == 0" : label + " like_regex \"^0*(?:" + String.join("|", forms) + ")$\"";
    }

    private int beginTerm() {
        skipSpace();
        if (++terms > MAX_TERMS) {
            throw fault(at, "a selector may have at most " + MAX_TERMS + " keys and values");
        }
        return at;
    }

    private String word() {
        int start = at;
        while (at < text.length() && !isSpace(text.charAt(at)) && SYMBOLS.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at);
    }

    private boolean take(String symbol) {
        skipSpace();
        boolean found = text.startsWith(symbol, at);
        if (found) {
            at += symbol.length();
        }
        return found;
    }

    private boolean atEnd() {
        skipSpace();
        return at == text.length();
    }

    private void skipSpace() {
        while (at < text.length() && isSpace(text.charAt(at))) {
            at++;
        }
    }

    private static boolean isSpace(char character) {
        return " \t\r\n".indexOf(character) >= 0;
    }

    private Failure fault(int index, String expectation) {
        return Failure.invalid(
                "invalid-selector",
                "The selector " + Names.quote(text) + " is malformed at position " + (index + 1) + ": " + expectation
                        + ".");
    }
}
