package dev.giod.data.web.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.TestNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExpectTest {
    private final Api api = TestNode.shared().api();

    @Test
    void waitsForAMatchAndGoesOnAfterItUnlessGivenAnOffset() throws IOException {
        try (var board = new Board(api)) {
            String expect = board.bind(api) + "/expect";
            board.print("boot\r\nlog");
            var waiting = TestNode.sharedPeer()
                    .api()
                    .request("POST", expect)
                    .json("{'pattern':'log(in|out): ','timeoutMillis':90000}")
                    .sendAsync();
            board.print("in: x logout: ");

            Answer first = waiting.join().expect(200);
            assertThat(first.text("/output")).isEqualTo("boot\r\nlogin: ");
            assertThat(first.text("/groups/0")).isEqualTo("in");
            assertThat(first.number("/next")).isEqualTo(13);
            assertThat(api.post(expect, "{'pattern':'log(in|out): '}").text("/output"))
                    .isEqualTo("x logout: ");
            assertThat(api.post(expect, "{'pattern':'o+t','from':1}").text("/output"))
                    .isEqualTo("oot");
            assertThat(api.get(expect.replace("/expect", "/data?length=4")).body())
                    .isEqualTo("boot");
        }
    }

    @Test
    void aTimeOutQuotesTheOutputAndTakesNone() throws IOException {
        try (var board = new Board(api)) {
            String expect = board.bind(api) + "/expect";
            board.print("Kernel panic\r\n");
            board.awaitCaptured();

            api.post(expect, "{'pattern':'login:','timeoutMillis':20}")
                    .expectProblem(504, "timeout", "20 ms", "Kernel panic");

            assertThat(api.post(expect, "{'pattern':'panic','timeoutMillis':0}").text("/output"))
                    .isEqualTo("Kernel panic");
        }
    }

    @Test
    void endsWithItsBindingAndRefusesBadInput() throws IOException {
        try (var board = new Board(api)) {
            String binding = board.bind(api);
            var waiting = api.request("POST", binding + "/expect")
                    .json("{'pattern':'never','timeoutMillis':3600000}")
                    .sendAsync();
            api.post(binding + "/expect", "{'pattern':'(login'}")
                    .expectProblem(400, "invalid-pattern", "missing closing )");
            api.post(binding + "/expect", "{'pattern':'a','from':5}").expectProblem(416, "offset-past-end");
            api.post(binding + "/expect", "{'timeoutMillis':5}").expect(400);
            api.asNew("operator").post(binding + "/expect", "{'pattern':'a'}").expect(403);

            api.delete(binding).expect(204);

            waiting.join().expectProblem(410, "binding-ended", "released");
        }
    }
}
