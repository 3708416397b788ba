package dev.giod.cli.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.cli.exit.Failure;
import java.util.concurrent.ThreadLocalRandom;

/**
 * What is typed to run one command. Its output stands between two marks. Each is typed in two quoted halves, so that the
 * echo of the typing is never taken for the mark itself.
 */
record ShellLines(String id) {
    /** Small shells edit lines of only 1,024 characters. */
    private static final int CHUNK_CHARS = 400;

    private static final String STATUS = "giod_status";

    static ShellLines random() {
        return new ShellLines(
                Integer.toString(ThreadLocalRandom.current().nextInt(1 << 30) | 1 << 30, Character.MAX_RADIX));
    }

    String beginMark() {
        return "giod" + id + "B";
    }

    /** The status follows it. */
    String endMark() {
        return "giod" + id + "E";
    }

    /** A POSIX shell has a PPID, and U-Boot has none. */
    String probe(int number) {
        return echo("P" + number) + "=${PPID}=\n";
    }

    /** Its group is empty for U-Boot. */
    String probeAnswer(int number) {
        return "giod" + id + "P" + number + "=(\\d*)=\\r*\\n";
    }

    String statusQuestion() {
        return echo("E") + "$" + STATUS;
    }

    /** In a subshell, as ssh would run it: {@code exit} ends the command and not the login. Only plain ASCII is typed. */
    String forPosix(String command) {
        var format = new StringBuilder();
        int lineStart = 0;
        for (byte value : command.getBytes(UTF_8)) {
            if (format.length() - lineStart >= CHUNK_CHARS) {
                lineStart = format.append("'\\\n'").length();
            }
            if (value >= ' ' && value <= '~' && "'\\%!".indexOf(value) < 0) {
                format.append((char) value);
            } else {
                format.append('\\').append(Integer.toOctalString((value & 0xFF) | 01000), 1, 4);
            }
        }
        return between("(eval \"$(printf ' " + format + "')\") </dev/null");
    }

    String forUBoot(String command) {
        String line = command.strip().replaceAll("[;\\s]*\\n\\s*", "; ").replaceFirst("[;\\s]+$", "");
        if (!line.matches("[ -~]+")) {
            throw Failure.badInput("U-Boot takes only printable ASCII: leave the other characters out of the command.");
        }
        return between(line);
    }

    private String between(String command) {
        return echo("B") + "; " + command + "; " + STATUS + "=$?; " + statusQuestion();
    }

    private String echo(String suffix) {
        return "echo 'giod''" + id + suffix + "'";
    }
}
