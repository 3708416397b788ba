package dev.giod.data.web.console;

import static dev.giod.data.web.console.Board.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.data.console.CursorReader;
import dev.giod.data.console.Wakeups;
import dev.giod.engine.Engine;
import dev.giod.engine.kit.Needs;
import dev.giod.scheduler.event.Events;
import dev.giod.testing.Api;
import dev.giod.testing.Heap;
import dev.giod.testing.RawHttp;
import dev.giod.testing.TestNode;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.management.JMException;
import org.junit.jupiter.api.Test;

/** What a call keeps is found on the heap, so that no list of watchers or timers can hide it. */
class HangUpTest {
    private static final List<String> KEPT_BY_CALLS = List.of(
            Viewer.class.getName(),
            Expectation.class.getName(),
            Wakeups.class.getName(),
            HolderSocket.class.getName(),
            CursorReader.class.getName(),
            Events.Filter.class.getName());
    private static final String EVENTS = "Accept: text/event-stream";
    /** More than the sockets' buffers take, so that the node is left with a write that cannot end. */
    private static final int FLOOD_BYTES = 12 << 20;

    private final TestNode node = TestNode.shared();
    private final Api api = node.api();
    private final List<RawHttp> clients = new ArrayList<>();

    @Test
    void clientsThatNeverReadAndThenHangUpLeaveNothingBehind() throws IOException, JMException {
        try (var silent = new Board(api);
                var busy = new Board(api)) {
            Map<String, Long> before = liveInstances();
            long buffersBefore = bufferBytes();
            String waiting = silent.bind(api);
            String flooded = busy.bind(api);

            connectOneOfEach(silent, waiting);
            connectOneOfEach(busy, flooded);
            connect("/events", EVENTS);
            connect("/events?cursor=0", EVENTS);
            busy.print(new byte[FLOOD_BYTES]);
            busy.awaitCaptured();
            assertThat(liveInstances()).containsOnlyKeys(KEPT_BY_CALLS);
            assertThat(bufferBytes() - buffersBefore).isLessThan(1 << 20);
            for (RawHttp client : clients) {
                client.close();
            }

            Board.soon().pollInterval(Duration.ofMillis(300)).untilAsserted(() -> {
                assertThat(bufferBytes()).isLessThanOrEqualTo(buffersBefore);
                assertThat(liveInstances())
                        .allSatisfy((type, count) ->
                                assertThat(count).as(type).isLessThanOrEqualTo(before.getOrDefault(type, 0L)));
            });
            silent.print("still here");
            assertThat(api.get(waiting + "/data?length=10").bytes()).isEqualTo(bytes("still here"));
        }
    }

    /** Netty makes close frames outside its pool, and nothing but a release gives their memory back. */
    @Test
    void socketsThatGiodClosesLeaveNoFrameBehind() throws IOException {
        try (var board = new Board(api)) {
            String path = board.bind(api) + "/console";
            Terminal terminal = replace(new Terminal(api, path), path);
            long before = UnpooledByteBufAllocator.DEFAULT.metric().usedDirectMemory();

            for (int i = 0; i < 5; i++) {
                terminal = replace(terminal, path);
            }
            terminal.leave();

            Board.soon().until(() -> UnpooledByteBufAllocator.DEFAULT.metric().usedDirectMemory() <= before);
        }
    }

    /** Loopback cannot lose a peer, so this reads the kernel's timer. */
    @Test
    void aViewerOfASilentConsoleIsProbedInCaseItHasVanished() throws IOException {
        String ss = Needs.tool("ss").toString();
        try (var board = new Board(api);
                var viewer = RawHttp.open(api, "GET", board.consolePath + "?follow=true")) {
            viewer.readHead();

            Board.soon().untilAsserted(() -> {
                Process sockets = new ProcessBuilder(ss, "-Htno", "sport", ":" + node.port()).start();
                assertThat(sockets.inputReader().lines()).anyMatch(line -> line.matches(".*keepalive,\\d+sec.*"));
            });
        }
    }

    private Terminal replace(Terminal old, String path) {
        var successor = new Terminal(api, path);
        assertThat(old.closed.join()).startsWith("4409");
        return successor;
    }

    private void connectOneOfEach(Board board, String binding) throws IOException {
        connect(board.consolePath + "?follow=true");
        connect(board.consolePath + "?follow=true", EVENTS);
        connect(
                binding + "/console",
                "Upgrade: websocket",
                "Connection: Upgrade",
                "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
                "Sec-WebSocket-Version: 13");
        byte[] body = bytes("{\"pattern\": \"never\", \"timeoutMillis\": 600000}");
        RawHttp expect = RawHttp.open(
                api, "POST", binding + "/expect", "Content-Type: application/json", "Content-Length: " + body.length);
        clients.add(expect);
        expect.write(body);
    }

    private void connect(String path, String... headers) throws IOException {
        RawHttp client = RawHttp.open(api, "GET", path, headers);
        clients.add(client);
        assertThat(client.readHead()).containsPattern("^HTTP/1.1 (200|101)");
    }

    private long bufferBytes() {
        return node.bean(Engine.class).buffers().usedBytes();
    }

    private static Map<String, Long> liveInstances() throws JMException {
        return Heap.liveInstances(KEPT_BY_CALLS);
    }
}
