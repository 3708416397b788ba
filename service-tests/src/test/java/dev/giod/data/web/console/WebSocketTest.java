package dev.giod.data.web.console;

import static dev.giod.data.web.console.Board.bytes;
import static dev.giod.engine.kit.TestClient.randomBytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Api;
import dev.giod.testing.TestNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WebSocketTest {
    private static final int VISITS = 20;

    private final Api api = TestNode.shared().api();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void carriesBytesBothWaysFromWhereTheBindingBegan(boolean throughPeer) throws IOException {
        try (var board = new Board(api)) {
            board.print("the last holder's");
            board.awaitCaptured();
            String binding = board.bind(node(throughPeer));
            board.print("early \377");

            var terminal = new Terminal(node(throughPeer), binding + "/console");
            terminal.type(bytes("\0\377\r"));
            terminal.socket.sendText("é", true).join();

            assertThat(board.receive(5)).isEqualTo(bytes("\0\377\r\303\251"));
            assertThat(terminal.await(7)).isEqualTo(bytes("early \377"));
            assertThat(terminal.notices).isEmpty();
        }
    }

    /** An admin ends a binding while its console is open. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closesWithTheReasonAndNothingMoreReachesTheBoard(boolean throughPeer) throws IOException {
        try (var board = new Board(api)) {
            Api operator = api.asNew("operator");
            String binding = board.bind(operator);
            var terminal = new Terminal(node(throughPeer).as(operator.token()), binding + "/console");
            terminal.type(bytes("a"));
            board.receive(1);

            api.delete(binding).expect(204);
            terminal.socket.sendBinary(ByteBuffer.wrap(bytes("late")), true);

            assertThat(terminal.closed.join()).startsWith("4410 ").contains("revoked by an admin");
            new Terminal(api, board.bind(api) + "/console").type(bytes("next"));
            assertThat(board.receive(4)).isEqualTo(bytes("next"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void losesNothingEitherWayWhenClientsLeaveInMidStream(boolean throughPeer) throws Exception {
        byte[] output = randomBytes(VISITS * 100_000, 1);
        byte[] input = randomBytes(VISITS * 50_000, 2);
        try (var board = new Board(api)) {
            String binding = board.bind(api);
            var typed = new FutureTask<>(() -> board.receive(input.length));
            new Thread(typed).start();
            var seen = new ByteArrayOutputStream();
            for (int i = 0; i < VISITS; i++) {
                var terminal = new Terminal(node(throughPeer), binding + "/console");
                for (int at = i * 50_000; at < (i + 1) * 50_000; at += 5000) {
                    terminal.type(Arrays.copyOfRange(input, at, at + 5000));
                }
                board.print(Arrays.copyOfRange(output, i * 100_000, (i + 1) * 100_000));
                seen.write(terminal.leave());
            }
            seen.write(new Terminal(api, binding + "/console").await(output.length - seen.size()));

            assertThat(Arrays.mismatch(seen.toByteArray(), output)).isEqualTo(-1);
            assertThat(Arrays.mismatch(typed.get(), input)).isEqualTo(-1);
        }
    }

    @Test
    void aClientWhoseConnectionBreaksResumesAtItsOwnCount() throws IOException {
        byte[] output = randomBytes(VISITS * 100_000, 3);
        try (var board = new Board(api)) {
            String binding = board.bind(api);
            var seen = new ByteArrayOutputStream();
            for (int i = 0; i < VISITS; i++) {
                var terminal = new Terminal(api, binding + "/console?from=" + seen.size());
                board.print(Arrays.copyOfRange(output, i * 100_000, (i + 1) * 100_000));
                terminal.socket.abort();
                seen.write(terminal.received());
            }
            seen.write(new Terminal(api, binding + "/console?from=" + seen.size()).await(output.length - seen.size()));

            assertThat(Arrays.mismatch(seen.toByteArray(), output)).isEqualTo(-1);
        }
    }

    @Test
    void aNewerSocketTakesOverButARefusedRequestDoesNot() throws IOException {
        try (var board = new Board(api)) {
            String binding = board.bind(api);
            var first = new Terminal(api, binding + "/console");
            api.get(binding + "/console").expectProblem(426, "websocket-required");
            api.get(binding + "/console?from=9").expectProblem(416, "offset-past-end");
            api.asNew("operator").get(binding + "/console").expect(403);
            board.print("one");
            first.await(3);

            var second = new Terminal(api, binding + "/console?notices=true");
            board.print("two");

            assertThat(first.closed.join()).startsWith("4409 A newer WebSocket");
            assertThat(second.await(3)).isEqualTo(bytes("two"));
            assertThat(second.notices.get(0)).hasToString("{\"type\":\"start\",\"offset\":3}");
        }
    }

    @Test
    void neverSkipsOutputSilently() throws IOException {
        try (var board = new Board(api, 4096)) {
            String binding = board.bind(api);
            byte[] output = randomBytes(10_000, 4);
            board.print(output);
            board.awaitCaptured();
            int start = Integer.parseInt(api.get(board.consolePath).header("Console-Offset"));

            var plain = new Terminal(api, binding + "/console");
            assertThat(plain.closed.join()).startsWith("4507 " + start + " unread bytes");
            assertThat(plain.received()).isEmpty();

            var told = new Terminal(api, binding + "/console?from=0&notices=true");
            assertThat(told.await(output.length - start)).isEqualTo(Arrays.copyOfRange(output, start, output.length));
            assertThat(told.notices).anyMatch(notice -> notice.path("gapBytes").asInt() == start);
        }
    }

    @Test
    void holdsBackAClientThatTypesFasterThanTheBoardReads() throws Exception {
        byte[] input = randomBytes(1 << 20, 5);
        int rounds = 32;
        try (var board = new Board(api)) {
            var terminal = new Terminal(api, board.bind(api) + "/console");
            var typing = new FutureTask<>(() -> {
                for (int i = 0; i < rounds; i++) {
                    terminal.type(input);
                }
                return true;
            });
            new Thread(typing).start();

            for (int i = 0; i < rounds; i++) {
                assertThat(typing.isDone() && i < rounds / 2)
                        .as("done after %d MiB", i)
                        .isFalse();
                assertThat(Arrays.mismatch(board.receive(input.length), input)).isEqualTo(-1);
            }
            terminal.socket.sendBinary(ByteBuffer.allocate(input.length + 1), typing.get());
            assertThat(terminal.closed.join()).matches("1009 .*|1006 .*|broken.*");
        }
    }

    @Test
    void aSharedBindingMayWatchButNotType() throws IOException {
        try (var board = new Board(api)) {
            String id = api.post("/bindings", "{'device':'%s','mode':'shared'}", board.name)
                    .text("/id");
            var terminal = new Terminal(api, "/bindings/" + id + "/console");
            board.print("hi");
            terminal.await(2);

            terminal.type(bytes("reboot\n"));
            terminal.socket.sendClose(WebSocket.NORMAL_CLOSURE, "");

            assertThat(terminal.closed.join()).startsWith("4409 ").contains("shared");
        }
    }

    private Api node(boolean peer) {
        return peer ? TestNode.sharedPeer().api() : api;
    }
}
