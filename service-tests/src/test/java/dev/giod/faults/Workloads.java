package dev.giod.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.RawHttp;
import dev.giod.testing.Scratch;
import dev.giod.testing.WebSocketProbe;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.zip.GZIPOutputStream;
import tools.jackson.databind.JsonNode;

/** The soak's work besides the contest, all of it through the first node. */
final class Workloads {
    private static final int IMAGE_BYTES = 4 << 20;
    private static final String IMAGE = "{'sizeBytes':" + IMAGE_BYTES + "}";

    private Workloads() {}

    /** Flashes a compressed image to this node or, passed on, to another, and finds the last one wiped. */
    static final class Flashing extends Workload {
        Flashing(Cluster cluster, long seed) {
            super(cluster.node(0).api(), seed);
            cluster.put(0, "/pools/wiped", "{'cleanup':'zero'}");
            cluster.register(0, "near", "wiped", "disk", IMAGE);
            cluster.register(1, "far", "wiped", "disk", IMAGE);
        }

        @Override
        void work() throws IOException, InterruptedException {
            byte[] image = new byte[IMAGE_BYTES];
            System.arraycopy(randomBytes(1 << 18), 0, image, random.nextInt(IMAGE_BYTES - (1 << 18)), 1 << 18);
            var archive = new ByteArrayOutputStream();
            try (var gzip = new GZIPOutputStream(archive)) {
                gzip.write(image);
            }
            holding("wiped", binding -> {
                assertHolds(binding, new byte[IMAGE_BYTES]);
                expect(api.put(binding + "/data?decompress=gzip&verify=true", archive.toByteArray()), 200);
                assertHolds(binding, image);
            });
        }

        private void assertHolds(String binding, byte[] wanted) throws Setback {
            byte[] found = expect(api.get(binding + "/data"), 200).bytes();
            assertThat(Arrays.mismatch(found, wanted))
                    .as("the first wrong byte of %s", binding)
                    .isEqualTo(-1);
        }
    }

    /** Leaves requests half sent and answers unread. */
    static final class HangingUp extends Workload {
        HangingUp(Cluster cluster, long seed) {
            super(cluster.node(0).api(), seed);
            cluster.register(0, "left-near", "left", "disk", "{'sizeBytes':" + (8 * IMAGE_BYTES) + "}");
            cluster.register(2, "left-far", "left", "disk", "{'sizeBytes':" + (8 * IMAGE_BYTES) + "}");
            cluster.register(0, "left-pipe", "left", "pipe", "{'capacityBytes':4096}");
        }

        @Override
        void work() throws IOException, InterruptedException {
            holding("left", binding -> {
                String data = binding + "/data";
                hangUp(RawHttp.open(api, "GET", data), 0);
                hangUp(RawHttp.open(api, "PUT", data, "Content-Length: " + IMAGE_BYTES), random.nextInt(60_000));
                hangUp(RawHttp.open(api, "POST", binding + "/transfers", "Content-Length: 100"), 10);
                hangUp(RawHttp.open(api, "GET", "/devices/board/console?follow=true&tailBytes=100"), 0);
                hangUp(RawHttp.open(api, "GET", "/events", "Accept: text/event-stream"), 0);
            });
        }

        private void hangUp(RawHttp request, int bodyBytes) throws IOException, InterruptedException {
            try (request) {
                request.write(randomBytes(bodyBytes));
                Thread.sleep(random.nextBoolean() ? 0 : random.nextInt(200));
                if (random.nextBoolean()) {
                    request.reset();
                }
            }
        }
    }

    /** Types on a console's WebSocket and reads the echo. Now and then the cable is pulled. */
    static final class Typing extends Workload {
        private final EchoBoard board;

        /** What an unfinished turn typed may still come. */
        private boolean lineIsQuiet = true;

        Typing(Cluster cluster, EchoBoard board, long seed) {
            super(cluster.node(0).api(), seed);
            this.board = board;
            cluster.register(0, "board", "boards", "tcp", board.config());
        }

        @Override
        void work() throws IOException, InterruptedException {
            holding("boards", binding -> {
                boolean wasQuiet = lineIsQuiet;
                lineIsQuiet = false;
                try {
                    echo(WebSocketProbe.open(api, binding + "/console"), wasQuiet);
                } catch (CompletionException refused) {
                    throw new Setback();
                }
                lineIsQuiet = true;
            });
            if (random.nextInt(20) == 0) {
                board.pullCable();
                Thread.sleep(1000);
            }
        }

        private void echo(WebSocketProbe console, boolean wasQuiet) throws Setback {
            byte[] typed = randomBytes(8192);
            String wanted = HexFormat.of().formatHex(typed);
            console.sendBytes(typed);
            for (String seen = ""; !seen.endsWith(wanted); ) {
                String next = console.next();
                if (next == null || !next.startsWith("0x")) {
                    throw new Setback();
                }
                seen += next.substring(2);
                assertThat(!wasQuiet || wanted.startsWith(seen))
                        .as("whether the echo is what was typed")
                        .isTrue();
            }
            console.close(WebSocket.NORMAL_CLOSURE);
        }
    }

    /** Tests a sound image, which no fault of a node or of the database may make fail. */
    static final class Testing extends Workload {
        Testing(Cluster cluster, long seed) {
            super(cluster.node(0).api(), seed);
            cluster.register(0, "tested", "tested", "disk", IMAGE);
        }

        @Override
        void work() throws IOException {
            String test = List.of("self-test", "surface-scan", "burn-in").get(random.nextInt(3));
            Answer asked = api.post("/diagnostic-runs", "{'device':'tested','test':'%s','confirm':'tested'}", test);
            String run = "/diagnostic-runs/" + expect(asked, 202).text("/id");
            Answer ended = expect(api.get(run + "?waitSeconds=60"), 200);
            assertThat(ended.text("/state")).as("%s", ended).isNotEqualTo("failed");
            if (!ended.text("/state").equals("passed")) {
                throw new Setback();
            }
        }
    }

    /** Follows the events for a while, hangs up, and resumes. Their ids have no gap and no repeat. */
    static final class Following extends Workload {
        private static final int EVENTS_PER_TURN = 100;

        private long last;

        Following(Cluster cluster, long seed) {
            super(cluster.node(0).api(), seed);
        }

        @Override
        void work() throws IOException {
            HttpResponse<InputStream> feed = api
                    .request("GET", "/events")
                    .header("Accept", "text/event-stream")
                    .header("Last-Event-ID", Long.toString(last))
                    .stream();
            try (var lines = new BufferedReader(new InputStreamReader(feed.body(), UTF_8))) {
                assertThat(feed.statusCode()).isIn(200, 503);
                for (long end = last + EVENTS_PER_TURN; last < end; ) {
                    String line = lines.readLine();
                    if (line == null) {
                        throw new Setback();
                    }
                    if (line.startsWith("data: ")) {
                        JsonNode event = Answer.JSON.readTree(line.substring("data: ".length()));
                        assertThat(event.get("id").asString()).isEqualTo(Long.toString(++last));
                    }
                }
            }
        }
    }

    /** Registers a new device, takes its medium away in the middle of a write, and deletes it. */
    static final class Unplugging extends Workload {
        private final Path medium = Scratch.allowedFile("medium");

        Unplugging(Cluster cluster, long seed) {
            super(cluster.node(0).api(), seed);
        }

        @Override
        void work() throws IOException, InterruptedException {
            deleteDevices();
            String device = Scratch.name("fleeting");
            Files.write(medium, new byte[Client.DEVICE_BYTES]);
            String json = "{'driver':'disk','pool':'fleeting','config':{'path':'%s'}}";
            expect(api.put("/devices/" + device, json, medium), 201);
            holding("fleeting", binding -> {
                try (var upload = RawHttp.open(api, "PUT", binding + "/data", "Content-Length: 8192")) {
                    upload.write(randomBytes(4096));
                    Thread.sleep(random.nextInt(100));
                    Files.delete(medium);
                    upload.write(randomBytes(4096));
                    assertThat(upload.readAnswer()).matches("(?s)HTTP/1.1 (409|410|502|503).*");
                }
            });
        }

        /** A registration whose answer was lost may be stored late, so it goes by the list. */
        void deleteDevices() throws Setback {
            for (String name : expect(api.get("/devices?pool=fleeting"), 200).items("name")) {
                expect(api.delete("/devices/" + name), 204, 404);
            }
        }
    }
}
