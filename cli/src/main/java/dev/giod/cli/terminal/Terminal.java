package dev.giod.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.cli.client.Json;
import dev.giod.cli.exit.Failure;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Standard output, for results, and standard error, for everything else. Text passes through {@link Text} on its way,
 * so that nothing from the service or from a file can steer the terminal.
 */
public final class Terminal {
    private static final FileOutputStream OUT = new FileOutputStream(FileDescriptor.out);
    private static final FileOutputStream ERR = new FileOutputStream(FileDescriptor.err);
    private static final String CLEAR_LINE = "\r\033[K";

    private static int statusLines;
    private static boolean raw;

    private Terminal() {}

    /** Java 17 cannot tell for each descriptor, so bin/gioctl does. */
    public static boolean isTerminal(int descriptor) {
        return System.getProperty("gioctl.terminals", "").contains(Integer.toString(descriptor));
    }

    public static boolean hasColour() {
        return isTerminal(1)
                && !isDumb()
                && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    }

    public static boolean showsProgress() {
        return isTerminal(2) && !isDumb();
    }

    private static boolean isDumb() {
        return "dumb".equals(System.getenv("TERM"));
    }

    public static void print(String line) {
        printTrusted(Text.plain(line) + "\n");
    }

    /** As {@link #print}, while another thread draws a status. */
    public static synchronized void printAboveStatus(String line) {
        print(line);
    }

    public static void printJson(Object value) {
        printTrusted(Text.escapedInJson(Json.text(value)) + "\n");
    }

    /** For gioctl's own text, which may have line ends and colours. */
    public static void printTrusted(String text) {
        clearStatus();
        printBytes(text.getBytes(UTF_8));
    }

    /** For a device's own bytes. */
    public static void printBytes(byte[] bytes) {
        try {
            OUT.write(bytes);
        } catch (IOException e) {
            throw Failure.ofFile("write to standard output", e);
        }
    }

    /** One line on standard error. */
    public static synchronized void tell(String sentence) {
        clearStatus();
        String line = "gioctl: " + Text.plain(sentence);
        writeError(raw ? "\r\n" + line + "\r\n" : line + "\n");
    }

    /** Replaces the last status. It must fit on one line. */
    static synchronized void status(String line) {
        if (statusLines <= 1) {
            statusLines = 1;
            writeError("\r" + Text.plain(line) + "\033[K");
        }
    }

    /** As a status of one line, which does not replace one of several. */
    static synchronized void status(List<String> lines) {
        String text = lines.stream().map(Text::plain).collect(Collectors.joining("\033[K\n"));
        writeError(toFirstStatusLine() + text + "\033[J");
        statusLines = lines.size();
    }

    private static synchronized String toFirstStatusLine() {
        return statusLines > 1 ? "\r\033[" + (statusLines - 1) + "A" : "\r";
    }

    static synchronized void clearStatus() {
        if (statusLines > 0) {
            writeError(statusLines == 1 ? CLEAR_LINE : toFirstStatusLine() + "\033[J");
            statusLines = 0;
        }
    }

    static synchronized void setRaw(boolean value) {
        raw = value;
    }

    private static void writeError(String text) {
        try {
            ERR.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            // There is nowhere left to say so, and the work matters more than its commentary.
        }
    }
}
