package dev.giod.inventory;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.HexFormat;

/** Turns a file's bytes into text with plain line ends. */
public final class TextDecoding {
    /**
     * Stands for bytes of some legacy code page. Which one is never guessed: they do no harm in a title or a comment,
     * and a value that has one is refused.
     */
    static final char UNREADABLE = '\uFFFD';

    private TextDecoding() {}

    public static String text(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
        if (start.equals("504b0304") || start.equals("d0cf11e0")) {
            throw new InventoryException(0, "This is a workbook or an archive: save the sheet as CSV.");
        }
        String text = new String(bytes, charsetOf(start))
                .replace("\uFEFF", "")
                .replaceAll("\r*+\n|\r", "\n")
                .replaceFirst("\u001A\n?\\z", "");
        int zero = text.indexOf(0);
        if (zero >= 0) {
            throw new InventoryException(lineAt(text, zero), "This is not text: save the file as UTF-8.");
        }
        return text;
    }

    static int lineAt(String text, int index) {
        return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
    }

    /** Without a byte-order mark, the zeros beside the first letter give a wide encoding away. */
    private static Charset charsetOf(String start) {
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("(fffe|..00).*")) {
            return UTF_16LE;
        }
        return start.matches("(feff|00).*") ? UTF_16BE : UTF_8;
    }
}
