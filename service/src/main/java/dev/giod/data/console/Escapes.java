package dev.giod.data.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Pattern;

/** The escape sequences of ECMA-48 in a console's output, such as colour codes. */
final class Escapes {
    /** A control sequence, a command string or a plain escape. Each may be cut off by the end of the output. */
    private static final Pattern SEQUENCE = Pattern.compile(
            "\\e(?:\\[[ -?]*+(?:[@-~]|\\z)|[\\]P][^\\a\\e\\n]*+(?:\\a|\\e\\\\|\\e?\\z)|[ -/]*+(?:[0-~]|\\z))");

    private Escapes() {}

    /** The indexes of the bytes that are outside them. */
    static int[] outside(byte[] bytes) {
        var kept = new BitSet();
        kept.set(0, bytes.length);
        SEQUENCE.matcher(new String(bytes, ISO_8859_1))
                .results()
                .forEach(found -> kept.clear(found.start(), found.end()));
        return kept.stream().toArray();
    }

    static String removedFrom(String text) {
        return SEQUENCE.matcher(text).replaceAll("");
    }

    /** Text in which every control character can be seen, and none can act. */
    static String shown(String text) {
        var shown = new StringBuilder();
        text.codePoints()
                .forEach(point -> shown.append(
                        switch (point) {
                            case 0 -> "\\0";
                            case '\t' -> "\\t";
                            case '\n' -> "\\n";
                            case '\r' -> "\\r";
                            case 0x1B -> "\\e";
                            case '\\' -> "\\\\";
                            default ->
                                Character.isISOControl(point)
                                        ? String.format(Locale.ROOT, "\\x%02X", point)
                                        : Character.toString(point);
                        }));
        return shown.toString();
    }
}
