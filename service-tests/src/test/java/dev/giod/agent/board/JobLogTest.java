package dev.giod.agent.board;

import static dev.giod.testing.Lab.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.TestBoard;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JobLogTest extends WithBoards {
    private Answer expect(String binding, String fields) {
        return api.post("/bindings/" + member(binding, "console") + "/expect", "{" + fields + "}");
    }

    private String job(TestBoard board, String output) throws IOException {
        lab.awaitState(board.name, "available");
        String binding = lab.bind();
        board.print(output + "end\n");
        expect(binding, "'pattern':'end\\\\n'").expect(200);
        return binding;
    }

    @Test
    void eachBindingHasItsOwnPartAlsoAfterItsEndAndThroughAnyNode() throws IOException {
        TestBoard board = TestBoard.in(lab, "console", "power");
        String first = job(board, "first\r\n");
        assertThat(api.get("/bindings/" + first + "/log").body()).isEqualTo("first\r\nend\n");
        lab.release(first);
        lab.awaitState(board.name, "available");
        board.print("nobody's\n");
        eventually()
                .until(() -> api.get("/devices/" + board.member("console") + "/console")
                        .body()
                        .endsWith("nobody's\n"));
        String second = job(board, "second\n");
        String waiter = lab.queue();

        assertThat(TestNode.sharedPeer()
                        .api()
                        .get("/bindings/" + first + "/log")
                        .body())
                .isEqualTo("first\r\nend\n");
        assertThat(api.get("/bindings/" + first + "/log?from=7").body()).isEqualTo("end\n");
        assertThat(api.get("/bindings/" + member(second, "console") + "/log?from=0")
                        .body())
                .isEqualTo("second\nend\n");
        api.get("/bindings/" + waiter + "/log").expectProblem(409, "no-log");
        api.get("/bindings/" + member(second, "power") + "/log").expectProblem(422, "not-a-console");
        api.asNew("operator", "other").get("/bindings/" + first + "/log").expectProblem(403, "forbidden");
    }

    @Test
    void stampsEachLineWithTheTimeAtWhichItBegan() throws IOException {
        TestBoard board = TestBoard.in(lab, "console");
        String binding = lab.bind();
        List<Instant> before = new ArrayList<>();
        for (String piece : List.of("one\ntw", "o\n", "three")) {
            Instant last = Instant.now();
            eventually().until(() -> Duration.between(last, Instant.now()).toMillis() > 20);
            before.add(Instant.now().truncatedTo(ChronoUnit.MILLIS));
            board.print(piece);
            eventually()
                    .until(() -> api.get("/bindings/" + binding + "/log").body().endsWith(piece));
        }

        List<String> lines = api.get("/bindings/" + binding + "/log?timestamps=true")
                .body()
                .lines()
                .toList();

        assertThat(lines).map(line -> line.substring(27)).containsExactly("one", "two", "three");
        List<Instant> times =
                lines.stream().map(line -> Instant.parse(line.substring(1, 25))).toList();
        assertThat(times.subList(0, 2)).allSatisfy(time -> assertThat(time).isBetween(before.get(0), before.get(1)));
        assertThat(times.get(2)).isBetween(before.get(2), Instant.now());
    }

    @Test
    void aWaitAfterSwitchingOnFindsNothingOfAnEarlierBoot() throws IOException {
        TestBoard board = TestBoard.in(lab, "console", "power");
        String binding = lab.bind();
        board.print("old login: ");
        expect(binding, "'pattern':'old'").expect(200);

        power(binding, "on").expect(200);
        board.print("new login: ");

        assertThat(expect(binding, "'pattern':'login'").text("/output")).isEqualTo("new login");
    }

    @Test
    void aTimeOutShowsTheBytesInTheWayAndNamesTheLongestMatch() throws IOException {
        TestBoard board = TestBoard.in(lab, "console");
        String binding = job(board, "\033[32mboard\0\033]0;title\007login\033[0m: \177");

        expect(binding, "'pattern':'board login: ','from':0,'timeoutMillis':0")
                .expectProblem(504, "timeout", "\"\\e[32mboard\\0\\e]0;title\\x07login\\e[0m: \\x7Fend\\n\"");
        Answer plain = expect(binding, "'pattern':'d.(login): ','from':0,'ignoreColors':true")
                .expect(200);
        assertThat(List.of(plain.text("/output"), plain.text("/groups/0"), plain.text("/next")))
                .containsExactly("board\0login: ", "login", "32");

        board.print("x".repeat(29_000) + "done");
        expect(binding, "'pattern':'done'").expect(200);
        expect(binding, "'pattern':'never','from':0,'timeoutMillis':0").expectProblem(504, "timeout", "16 KiB");
    }
}
