package dev.giod.data.web.console;

import static dev.giod.data.web.console.Board.bytes;
import static dev.giod.engine.kit.TestClient.randomBytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.TestNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A holder that uses {@code /transfers} and {@code /data}. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PlainHttpTest {
    private final Api api = TestNode.shared().api();

    @Test
    void everyRouteGoesOnWhereTheLastOneStopped() throws IOException {
        try (var board = new Board(api)) {
            board.print("old");
            board.awaitCaptured();
            String binding = board.bind(api);
            transfer(binding, "{'op':'READ','size':9,'timeoutMillis':10}").expect(504);
            board.print("abcdefgh");
            board.awaitCaptured();

            Answer first = transfer(binding, "{'op':'READ','size':3}").expect(200);
            Answer second = api.get(binding + "/data?length=3");
            byte[] third = new Terminal(api, binding + "/console").await(2);

            assertThat(first.json().path("data").binaryValue()).isEqualTo(bytes("abc"));
            assertThat(first.header("Console-Offset")).isEqualTo("3");
            assertThat(second.body()).isEqualTo("def");
            assertThat(second.header("Console-Offset")).isEqualTo("6");
            assertThat(third).isEqualTo(bytes("gh"));
        }
    }

    @Test
    void writesAndControlsTheLine() throws IOException {
        try (var board = new Board(api)) {
            String binding = board.bind(api);

            transfer(binding, "{'op':'WRITE','data':'AP8N'}").expect(200);
            api.put(binding + "/data", bytes("ls\n")).expect(200);

            assertThat(board.receive(6)).isEqualTo(bytes("\0\377\rls\n"));
            transfer(binding, "{'op':'SET_BAUD','params':'OTYwMA=='}").expectProblem(422, "not-supported", "baud");
            transfer(binding, "{'op':'SET_BAUD','params':'Nw=='}").expectProblem(400, "not-understood", "not 7");
            transfer(binding, "{'op':'SEEK','offset':0}").expect(200);
            assertThat(transfer(binding, "{'op':'TELL','size':19}").text("/data"))
                    .isEqualTo("MA==");
        }
    }

    @Test
    void aDownloadThatIsCutInMidStreamResumesAtItsOwnCount() throws IOException {
        byte[] output = randomBytes(1_000_000, 1);
        try (var board = new Board(api)) {
            String binding = board.bind(api);
            board.print(output);
            var seen = new ByteArrayOutputStream();

            while (seen.size() < output.length) {
                try (InputStream download = download(binding + "/data?from=" + seen.size())) {
                    seen.write(download.readNBytes(50_000));
                }
            }

            assertThat(Arrays.mismatch(seen.toByteArray(), output)).isEqualTo(-1);
        }
    }

    @Test
    void aConnectionThatDiedUnnoticedTakesNothingFromItsSuccessor() throws IOException {
        try (var board = new Board(api)) {
            String binding = board.bind(api);
            var deadRead = api.request("POST", binding + "/transfers")
                    .json("{'op':'READ','size':9,'transferId':'dead'}")
                    .sendAsync();
            Board.soon().until(() -> api.get(binding).body().contains("\"dead\""));

            try (InputStream deadDownload = download(binding + "/data")) {
                deadRead.join().expectProblem(409, "reader-replaced");
                api.get(binding + "/data?from=1").expectProblem(416, "offset-past-end");
                board.print("a");
                assertThat(deadDownload.read()).isEqualTo('a');

                var terminal = new Terminal(api, binding + "/console?from=0");
                board.print("b");

                assertThat(terminal.await(2)).isEqualTo(bytes("ab"));
                assertThatThrownBy(deadDownload::read).isInstanceOf(IOException.class);
            }
        }
    }

    @Test
    void aHolderThatTheLogHasOvertakenIsTold() throws IOException {
        try (var board = new Board(api, 4096)) {
            String binding = board.bind(api);
            board.print(new byte[10_000]);
            board.awaitCaptured();

            api.get(binding + "/data?length=1").expectProblem(507, "data-overrun", "unread bytes were dropped");
            api.get(binding + "/data?length=4096").expect(200);
        }
    }

    private Answer transfer(String binding, String block) {
        return api.post(binding + "/transfers", block);
    }

    private InputStream download(String path) {
        return api.request("GET", path).stream().body();
    }
}
