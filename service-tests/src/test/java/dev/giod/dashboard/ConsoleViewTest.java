package dev.giod.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Api;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConsoleViewTest extends InBrowser {
    private static final String SCROLL_TOP = "return document.querySelector('.console').scrollTop";

    @Test
    void showsABoardsOutputAsTextAndKeepsTheLastLines() throws IOException {
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout((int) Api.PATIENCE.toMillis());
            api.put("/devices/board", "{'driver':'tcp','config':{'host':'127.0.0.1','port':%d}}", server.getLocalPort())
                    .expect(201);
            Socket line = server.accept();
            OutputStream board = line.getOutputStream();
            board.write("<script>alert(1)</script><img src=x>\r\n".getBytes(UTF_8));
            visit("devices/board");
            browser.sees(card("Console"), "Line up", "<script>alert(1)</script><img src=x>");
            board.write("[\033[32m OK \033[0m] booted\r\n".getBytes(UTF_8));
            browser.sees(".console .ansi-2", "OK");
            assertThat(browser.count(".console :not(div, span)")).isZero();

            board.write(IntStream.rangeClosed(1, 2500)
                    .mapToObj(n -> "line " + n + "\r\n")
                    .collect(Collectors.joining())
                    .getBytes(UTF_8));
            browser.sees(".console > :nth-last-child(2)", "line 2500");
            assertThat(browser.count(".console > div")).isEqualTo(2000);
            assertThat(((Number) browser.run(SCROLL_TOP)).intValue()).isGreaterThan(30_000);

            browser.run("document.querySelector('.console').scrollTop = 0");
            board.write("login: ".getBytes(UTF_8));
            browser.sees(".console > :last-child", "login:");
            assertThat(browser.run(SCROLL_TOP)).isEqualTo(0L);
            line.close();
        }
        browser.sees(card("Console") + " header", "Line down");

        signIn(api.asNew("viewer"));
        browser.sees(card("Console"), "Only operators of this pool");
    }

    @Test
    void marksAGapAndDropsWhatItCutInHalf() {
        Object lines = browser.run("""
                return import("/dashboard/console/scrollback.js").then(({ Scrollback }) => {
                  const scrollback = new Scrollback();
                  scrollback.write(Uint8Array.of(0x61, 0x1b, 0x5b, 0xe2));
                  scrollback.remark("a gap");
                  scrollback.write(Uint8Array.of(0x6d));
                  return scrollback.lines.map((line) => line.chars.join(""));
                });""");

        assertThat(lines).isEqualTo(List.of("a", "a gap", "m"));
    }

    @Test
    void readsControlCharactersTheSameHoweverTheBytesAreSplit() {
        Map<String, String> shown = Map.ofEntries(
                Map.entry("10%\r55%\r100%\r\ndone", "100%\ndone"),
                Map.entry("autoboot: 3\b2\b1", "autoboot: 1"),
                Map.entry("\b\ba\tb", "a       b"),
                Map.entry("a long line\r\033[Kshort", "short"),
                Map.entry("abc\033[2Dx\033[1Gy\033[3Cz", "yxc z"),
                Map.entry("é€😀", "é€😀"),
                Map.entry("\033]0;title\007a\033]8;;link\033\\b", "ab"),
                Map.entry("kept\n\033[2J\033[H\033[?25l\033(B\0337too", "kept\ntoo"),
                Map.entry("\033[1;38;5;196ma\033[m\0\007\u202eb", "ab"),
                Map.entry("\033]never ended\nnext", "\nnext"),
                Map.entry("\033[12\033[0mx", "x"),
                Map.entry("\033[999999999Cx", "\nx"),
                Map.entry("y".repeat(501), "y".repeat(500) + "\ny"));

        shown.forEach((sent, expected) -> assertThat(browser.run("""
                        const bytes = Uint8Array.from(arguments[0]);
                        return import("/dashboard/console/scrollback.js").then(({ Scrollback }) =>
                          [1, bytes.length].map((size) => {
                            const scrollback = new Scrollback();
                            for (let at = 0; at < bytes.length; at += size) scrollback.write(bytes.slice(at, at + size));
                            return scrollback.lines.map((line) => line.chars.join("")).join("\\n");
                          }));""", numbers(sent.getBytes(UTF_8))))
                .as(sent)
                .isEqualTo(List.of(expected, expected)));
    }

    private static List<Integer> numbers(byte[] bytes) {
        return IntStream.range(0, bytes.length).mapToObj(at -> bytes[at] & 0xff).toList();
    }
}
