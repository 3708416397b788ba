package dev.giod.cli.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Picks one command's output and status out of a console's bytes, which come in pieces of any size. */
final class CommandOutput {
    private final ShellLines lines;
    private final Consumer<byte[]> sink;
    private final Pattern begin;
    private final Pattern end;

    /** One character for each byte. */
    private String pending = "";

    private boolean begun;

    CommandOutput(ShellLines lines, Consumer<byte[]> sink) {
        this.lines = lines;
        this.sink = sink;
        this.begin = Pattern.compile(lines.beginMark() + "\r*\n");
        this.end = Pattern.compile(lines.endMark() + "(\\d{1,9})\r*\n");
    }

    /** Passes on what is known to be output, with the terminal's CR LF as LF. It gives the status once that has come. */
    OptionalInt feed(byte[] bytes, int length) {
        // The question may have been typed while the command ran, and is then echoed among its output.
        pending = (pending + new String(bytes, 0, length, ISO_8859_1)).replace(lines.statusQuestion() + "\r\n", "");
        Matcher beginning = begin.matcher(pending);
        if (!begun && beginning.find()) {
            begun = true;
            pending = pending.substring(beginning.end());
        }
        Matcher ending = end.matcher(pending);
        boolean ended = ending.find();
        int certain = ended ? ending.start() : firstDoubtful();
        if (begun) {
            sink.accept(pending.substring(0, certain).replace("\r\n", "\n").getBytes(ISO_8859_1));
        }
        OptionalInt status = ended ? OptionalInt.of(Integer.parseInt(ending.group(1))) : OptionalInt.empty();
        pending = pending.substring(certain);
        return status;
    }

    /** Passes on what was held back, when no end will come. */
    void flush() {
        if (begun) {
            sink.accept(pending.getBytes(ISO_8859_1));
        }
        pending = "";
    }

    /** Where the bytes begin that may turn out to be a mark, the question or a line end. */
    private int firstDoubtful() {
        String question = lines.statusQuestion() + "\r\n";
        for (int at = Math.max(0, pending.length() - question.length()); at < pending.length(); at++) {
            String rest = pending.substring(at);
            if (rest.equals("\r") || question.startsWith(rest) || mayBegin(begin, rest) || mayBegin(end, rest)) {
                return at;
            }
        }
        return pending.length();
    }

    private static boolean mayBegin(Pattern mark, String text) {
        Matcher matcher = mark.matcher(text);
        return !matcher.matches() && matcher.hitEnd();
    }
}
