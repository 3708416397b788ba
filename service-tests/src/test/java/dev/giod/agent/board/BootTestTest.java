package dev.giod.agent.board;

import static dev.giod.testing.Lab.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.FileServer;
import dev.giod.testing.TestBoard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class BootTestTest extends WithBoards {
    private static CompletableFuture<Void> printWhenOn(TestBoard board, String output) {
        return CompletableFuture.runAsync(
                () -> eventually().untilAsserted(() -> {
                    assertThat(board.position("power")).isEqualTo("on");
                    board.print(output);
                }),
                work -> new Thread(work).start());
    }

    @Test
    void timesTheBootAndLeavesTheBoardOffWithItsCardAsItWas() throws IOException {
        TestBoard board = TestBoard.in(lab, WHOLE);
        Files.write(board.folder.resolve("card"), "kept".getBytes(UTF_8), StandardOpenOption.WRITE);
        printWhenOn(board, "board \033[1mlogin\033[0m: ");

        Answer run = run(board.name, "boot", "{}");

        assertThat(run.text("/state")).as("%s", run).isEqualTo("passed");
        assertThat(run.json().at("/measurements/bootSeconds").doubleValue()).isPositive();
        lab.awaitState(board.name, "available");
        assertThat(board.position("power")).isEqualTo("off");
        assertThat(board.cardText()).isEqualTo("kept");
    }

    @Test
    void asAHealthCheckItQuarantinesABoardThatNoLongerBootsAndKeepsTheLog() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "console", "power");
        api.put(
                        "/pools/" + lab.pool(),
                        "{'healthChecks':[{'test':'boot','afterRelease':true,'params':{'timeoutSeconds':2}}]}")
                .expect(200);
        String binding = lab.bind();
        board.print("An earlier boot's login: ");
        api.post("/bindings/" + member(binding, "console") + "/expect", "{'pattern':'earlier'}")
                .expect(200);
        String waiter = lab.queue();
        printWhenOn(board, "U-Boot\0\r\nKernel panic\r\n");

        lab.release(binding);

        assertThat(lab.awaitState(board.name, "quarantined").text("/stateReason"))
                .contains("did not boot within 2 s", "Kernel panic\\r\\n");
        Answer runs = api.get("/diagnostic-runs?device=" + board.name);
        assertThat(runs.text("/items/0/measurements/log")).isEqualTo("U-Boot\uFFFD\nKernel panic\n");
        assertThat(api.get("/bindings/" + runs.text("/items/0/binding") + "/log")
                        .body())
                .isEqualTo("U-Boot\0\r\nKernel panic\r\n");
        assertThat(board.position("power")).isEqualTo("off");
        assertThat(lab.binding(waiter).text("/state")).isEqualTo("queued");
    }

    @Test
    void flashesAKnownImageFirstAndBlamesNoBoardForAnImageThatIsMissing() throws IOException {
        api.put("/pools/" + lab.pool(), "{}").expect(200);
        TestBoard board = TestBoard.in(lab, WHOLE);
        try (var server = new FileServer()) {
            Answer missing = run(board.name, "boot", "{'image':'" + server.url("/allowed/none.img") + "'}");
            assertThat(missing.text("/state")).isEqualTo("error");
            assertThat(missing.text("/message")).contains("404");
            lab.awaitState(board.name, "available");
            assertThat(board.log()).doesNotContain("power on");
            printWhenOn(board, "login: ");

            Answer run = run(
                    board.name,
                    "boot",
                    "{'image':'" + server.publish("/allowed/good.img", "known good".getBytes(UTF_8)) + "'}");

            assertThat(run.text("/state")).as("%s", run).isEqualTo("passed");
            assertThat(run.text("/measurements/flashSeconds")).isNotNull();
            assertThat(board.cardText()).isEqualTo("known good");
        }
        api.post(
                        "/diagnostic-runs",
                        "{'device':'%s','test':'boot','params':{'image':'http://a:b@127.0.0.1/c'}}",
                        board.name)
                .expectProblem(400, "not-understood", "no password");
    }

    @Test
    void refusesBadParamsAndSkipsABoardWithoutAConsole() throws IOException {
        TestBoard board = TestBoard.in(lab, "power");

        api.post("/diagnostic-runs", "{'device':'%s','test':'boot','params':{'pattern':'('}}", board.name)
                .expectProblem(400, "not-understood", "params.pattern");
        assertThat(run(board.name, "boot", "{}").text("/state")).isEqualTo("skipped");

        assertThat(board.log()).doesNotContain("power on");
    }
}
