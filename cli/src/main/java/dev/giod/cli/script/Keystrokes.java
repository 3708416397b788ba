package dev.giod.cli.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.cli.exit.Failure;
import java.io.ByteArrayOutputStream;

/** Reads text to type, in which a backslash names a key. */
final class Keystrokes {
    static final String HELP = "\\n, \\r, \\t, \\e, \\xNN and \\\\ stand for those bytes.";

    private Keystrokes() {}

    static byte[] of(String text) {
        var bytes = new ByteArrayOutputStream();
        int at = 0;
        for (int slash = text.indexOf('\\'); slash >= 0; slash = text.indexOf('\\', at)) {
            bytes.writeBytes(text.substring(at, slash).getBytes(UTF_8));
            String escape =
                    text.substring(slash, Math.min(text.length(), slash + (text.startsWith("x", slash + 1) ? 4 : 2)));
            bytes.write(byteOf(escape));
            at = slash + escape.length();
        }
        bytes.writeBytes(text.substring(at).getBytes(UTF_8));
        return bytes.toByteArray();
    }

    private static int byteOf(String escape) {
        return switch (escape) {
            case "\\n" -> '\n';
            case "\\r" -> '\r';
            case "\\t" -> '\t';
            case "\\e" -> 0x1B;
            case "\\\\" -> '\\';
            default -> {
                if (!escape.matches("\\\\x\\p{XDigit}{2}")) {
                    throw Failure.badInput("The text has " + escape + ", which is no key: write \\\\ for a backslash.");
                }
                yield Integer.parseInt(escape.substring(2), 16);
            }
        };
    }
}
