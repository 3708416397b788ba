package dev.giod.cli.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CommandOutputTest {
    private final ShellLines lines = new ShellLines("abc");

    @Test
    void findsTheSameOutputAndStatusHoweverTheBytesAreCut() {
        String printed = "giodabc \r\r\ngiodabcE?\r\necho 'giod\r\n" + lines.statusQuestion() + "\r\n\u00ff last";
        byte[] console =
                (lines.forPosix("x") + "\r\ngiodabcB\r\n" + printed + "giodabcE130\r\n# ").getBytes(ISO_8859_1);
        var random = new Random(1);
        for (int round = 0; round < 500; round++) {
            var seen = new ByteArrayOutputStream();
            var output = new CommandOutput(lines, seen::writeBytes);
            OptionalInt status = OptionalInt.empty();
            for (int at = 0; status.isEmpty(); ) {
                int end = Math.min(console.length, at + 1 + random.nextInt(1 + round / 10));
                status = output.feed(Arrays.copyOfRange(console, at, end), end - at);
                assertThat(end).isGreaterThan(at);
                at = end;
            }

            assertThat(seen.toString(ISO_8859_1)).isEqualTo("giodabc \r\ngiodabcE?\necho 'giod\n\u00ff last");
            assertThat(status).hasValue(130);
        }
    }
}
