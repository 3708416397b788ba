package dev.giod.data.console;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.giod.failure.Failure;

/** Compiles what callers expect. RE2 matches in linear time, but it writes counted repeats out, so size is bounded. */
public final class Patterns {
    private static final int MAX_INSTRUCTIONS = 2500;
    private static final int MAX_ESTIMATE = 100_000;
    private static final Pattern REPEAT = Pattern.compile("\\{(\\d{1,4})(?:,(\\d{0,4}))?\\}");

    private Patterns() {}

    public static Pattern compile(String source) {
        try {
            if (estimate(source) <= MAX_ESTIMATE) {
                Pattern pattern = Pattern.compile(source);
                if (pattern.programSize() <= MAX_INSTRUCTIONS) {
                    return pattern;
                }
            }
        } catch (PatternSyntaxException e) {
            throw Failure.invalid(
                    "invalid-pattern",
                    "pattern is not an RE2 expression: " + e.getDescription() + " in `" + e.getPattern()
                            + "`. RE2 has no look-around or back-references; quote plain text with \\Q and \\E.");
        }
        throw Failure.invalid("invalid-pattern", "pattern is too large: use + or * in place of counted repeats.");
    }

    /** An upper bound that needs no parser: a count after a group might apply to the whole pattern. */
    private static double estimate(String source) {
        double atoms = source.length();
        double copies = 1;
        for (Matcher repeat = REPEAT.matcher(source); repeat.find(); ) {
            String most = repeat.group(2) == null || repeat.group(2).isEmpty() ? repeat.group(1) : repeat.group(2);
            if (source.startsWith(")", repeat.start() - 1) || source.startsWith("\\E", repeat.start() - 2)) {
                copies *= Math.max(1, Integer.parseInt(most));
            } else {
                atoms += Integer.parseInt(most);
            }
        }
        return atoms * copies;
    }
}
