package dev.giod.data.web.console;

import static dev.giod.data.web.console.Board.bytes;
import static dev.giod.engine.kit.TestClient.randomBytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ViewerTest {
    private final Api api = TestNode.shared().api();

    /** Boot output comes before anyone attaches. */
    @Test
    void replaysEachByteOnceFromAnyOffsetAndThenFollows() throws IOException {
        try (var board = new Board(api)) {
            board.print("U-Boot\r\n\0\377");
            board.awaitCaptured();

            Answer all = api.get(board.consolePath).expect(200);
            assertThat(all.bytes()).isEqualTo(bytes("U-Boot\r\n\0\377"));
            assertThat(all.header("Console-Gap-Bytes")).isEqualTo("0");
            assertThat(all.header("Console-Line")).isEqualTo("up");
            Answer tail = api.get(board.consolePath + "?tailBytes=4");
            assertThat(tail.bytes()).isEqualTo(bytes("\r\n\0\377"));
            assertThat(tail.header("Console-Offset")).isEqualTo("6");

            try (InputStream follower = follow(TestNode.sharedPeer().api(), board, 8)) {
                board.print("Linux");
                assertThat(follower.readNBytes(7)).isEqualTo(bytes("\0\377Linux"));
            }
        }
    }

    /** Boot output comes before anyone attaches, and more of it than the log keeps. */
    @Test
    void reportsTheGapWhenTheOffsetHasBeenDropped() throws IOException {
        try (var board = new Board(api, 4096)) {
            byte[] output = randomBytes(10_000, 1);
            board.print(output);
            board.awaitCaptured();

            Answer replay = api.get(board.consolePath + "?from=100").expect(200);
            int offset = Integer.parseInt(replay.header("Console-Offset"));
            assertThat(replay.header("Console-Gap-Bytes")).isEqualTo(Integer.toString(offset - 100));
            assertThat(replay.bytes()).isEqualTo(Arrays.copyOfRange(output, offset, output.length));
            assertThat(replay.bytes().length).isBetween(4096, 4608);

            try (BufferedReader feed = feed(board, "100")) {
                assertThat(nextEvent(feed).path("gapBytes").asInt()).isEqualTo(offset - 100);
                assertThat(nextEvent(feed).path("offset").asInt()).isEqualTo(offset);
            }
        }
    }

    /** One viewer stops reading. */
    @Test
    void aStalledViewerHoldsUpNobodyAndIsCutOffInsteadOfQueuedFor() throws IOException {
        int rounds = 32;
        byte[] output = randomBytes(1 << 20, 2);
        try (var board = new Board(api, output.length);
                InputStream stalled = follow(api, board, 0);
                InputStream lively = follow(api, board, 0)) {
            for (int i = 0; i < rounds; i++) {
                board.print(output);
                assertThat(Arrays.mismatch(lively.readNBytes(output.length), output))
                        .isEqualTo(-1);
            }

            var got = new ByteArrayOutputStream();
            assertThatThrownBy(() -> {
                        for (int value; got.size() < rounds / 2 * output.length && (value = stalled.read()) >= 0; ) {
                            got.write(value);
                            got.write(stalled.readNBytes(stalled.available()));
                        }
                    })
                    .isInstanceOf(IOException.class);
            byte[] prefix = got.toByteArray();
            for (int at = 0; at < prefix.length; at += output.length) {
                int length = Math.min(output.length, prefix.length - at);
                assertThat(Arrays.mismatch(prefix, at, at + length, output, 0, length))
                        .isEqualTo(-1);
            }
        }
    }

    @Test
    void tellsOfTheLineGoingDownAndUpBetweenTheRightBytes() throws IOException {
        try (var board = new Board(api);
                BufferedReader feed = feed(board, "0")) {
            assertThat(nextEvent(feed).path("state").asString()).isEqualTo("up");
            board.print("a");
            board.hangUp();

            assertThat(nextEvent(feed).path("data").binaryValue()).isEqualTo(bytes("a"));
            assertThat(nextEvent(feed).toString()).contains("\"down\"", "closed the connection");
            assertThat(nextEvent(feed).path("state").asString()).isEqualTo("up");
            board.acceptAgain();
            board.print("b");
            assertThat(nextEvent(feed).toString()).isEqualTo("{\"type\":\"output\",\"offset\":1,\"data\":\"Yg==\"}");
        }
    }

    @Test
    void refusesOtherRolesPoolsOffsetsAndDevices() throws IOException {
        String pipe = Scratch.name("pipe");
        api.put("/devices/" + pipe, "{'driver':'pipe','pool':'%s','config':{'capacityBytes':16}}", pipe)
                .expect(201);
        try (var board = new Board(api)) {
            api.asNew("operator", board.pool).get(board.consolePath).expect(200);

            api.asNew("viewer").get(board.consolePath).expect(403);
            api.asNew("operator", pipe).get(board.consolePath).expect(403);
            api.get(board.consolePath + "?from=1").expectProblem(416, "offset-past-end", "ends at offset 0");
            api.get(board.consolePath + "?from=0&tailBytes=1").expect(400);
            api.get("/devices/" + pipe + "/console").expectProblem(422, "not-a-console", pipe);
        }
    }

    private static InputStream follow(Api node, Board board, long from) {
        return node.request("GET", board.consolePath + "?follow=true&from=" + from).stream()
                .body();
    }

    private BufferedReader feed(Board board, String lastEventId) {
        InputStream body = api
                .request("GET", board.consolePath + "?follow=true")
                .header("Accept", "text/event-stream")
                .header("Last-Event-ID", lastEventId)
                .stream()
                .body();
        return new BufferedReader(new InputStreamReader(body, StandardCharsets.UTF_8));
    }

    private static JsonNode nextEvent(BufferedReader feed) throws IOException {
        String line = feed.readLine();
        return line.startsWith("data: ") ? Answer.JSON.readTree(line.substring(6)) : nextEvent(feed);
    }
}
