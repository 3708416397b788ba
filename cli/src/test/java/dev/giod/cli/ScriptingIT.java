package dev.giod.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptingIT extends WithLab {
    @ParameterizedTest
    @ValueSource(strings = {"dash -i", "bash --norc -i"})
    void execGivesTheOutputAndTheStatusOfAnyCommand(String shell) throws IOException {
        String console = ShellConsole.in(lab, shell);
        String odd = "it's \"50%\" \\ $HOME! \t é " + "x".repeat(5000);
        Files.writeString(
                user.file("command"),
                "cat <<'END'\n" + odd + "\nEND\nseq 30000; printf 'no line end' >&2; exit 42 # why");

        Job job = user.run("gioctl exec -d %s -- \"$(<command)\"", console).expect(42);

        assertThat(job.output())
                .isEqualTo(odd + "\n"
                        + IntStream.rangeClosed(1, 30_000)
                                .mapToObj(n -> n + "\n")
                                .collect(Collectors.joining()) + "no line end");
        assertThat(user.run("gioctl exec -d %s echo -n still here", console)
                        .expect(0)
                        .output())
                .isEqualTo("still here");
    }

    @Test
    void execInterruptsItsCommandWhenTheTimeIsUpOrASignalComes() throws IOException {
        String console = ShellConsole.in(lab, "dash -i");
        user.run("gioctl bind -d %s", console).expect(0);

        Job late = user.run("gioctl exec -d %s --within 2 -- 'echo begun; sleep 600'", console)
                .expect(124);
        user.start("gioctl exec -d %s -- 'echo begun; sleep 600'", console)
                .await("begun")
                .signal("TERM")
                .expect(143);

        assertThat(late.output()).isEqualTo("begun\n");
        assertThat(late.errors()).contains("not ended within 2 s");
        assertThat(user.run("gioctl exec -d %s -- echo free", console).expect(0).output())
                .isEqualTo("free\n");
        user.run("gioctl expect -d %s free --within 0", console).expectError(124, "Nothing matched within 0 s");
        assertThat(bindings()).containsExactly("active");
    }

    @Test
    void expectAndSendFollowEachOtherAndSayWhatTheyRefuse() throws IOException {
        String console = Board.in(lab);
        Card card = Card.in(lab, Card.MIB);

        Job job = user.run("""
                gioctl run -d %s -- sh -ec '
                  gioctl send "\\e[1mlogin\\e[0m: \\x41"
                  gioctl expect --ignore-colors "login: " --send "a.b\\n"
                  gioctl expect --literal --json "a.b"'
                """, console);

        assertThat(job.expect(0).output()).startsWith("login:\n").contains("\"output\":\"Aa.b\"");
        user.run("gioctl send -d %s 'C:\\dir'", console).expectError(2, "\\d, which is no key");
        user.run("gioctl send -d %s text", card).expectError(2, "is not a console");
        user.run("gioctl exec -d %s --within 1 true", console)
                .expectError(124, "No shell", "log in first", "echo 'giod'");
        assertThat(card.holds(new byte[Card.MIB])).isTrue();
    }

    @Test
    void expectAndExecGoOnAcrossARestartOfGiod() throws Exception {
        try (TestNode node = TestNode.start()) {
            var own = new Lab(node.api());
            User ci = User.of(own.api());
            Path go = Scratch.allowedFile("go");
            Job exec = ci.start(
                            "gioctl run -d %s -- gioctl exec -- 'echo begun; until [ -e %s ]; do sleep 0.1; done; exit 7'",
                            ShellConsole.in(own, "dash -i"), go)
                    .await("begun");
            String echo = Board.in(own);
            Job expect = ci.start(
                            "gioctl run -d %s -- sh -ec 'gioctl send one; gioctl expect one; gioctl expect two --within 80'",
                            echo)
                    .await("one");

            node.close();
            Files.createFile(go);
            node.restart();
            own.api()
                    .put(
                            "/bindings/" + own.awaitState(echo, "bound").text("/holders/0/binding") + "/data",
                            "two".getBytes(UTF_8))
                    .expect(200);

            assertThat(exec.expect(7).output()).isEqualTo("begun\n");
            assertThat(expect.expect(0).output()).isEqualTo("one\ntwo\n");
        }
    }
}
