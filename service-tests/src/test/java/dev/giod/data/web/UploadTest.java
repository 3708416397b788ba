package dev.giod.data.web;

import static dev.giod.data.web.Bench.KIB;
import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.random;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

class UploadTest {
    private static final byte[] OLD = random(4 * MIB);

    @RegisterExtension
    final Bench bench = Bench.shared();

    @Test
    void changesExactlyTheBytesItIsGiven() throws IOException {
        Bound disk = bench.disk(OLD);
        byte[] expected = OLD.clone();
        var seeded = new Random(1);

        for (int round = 0; round < 24; round++) {
            byte[] part = random(1 + seeded.nextInt(round % 3 == 0 ? 3 * MIB : 9 * KIB));
            int from = seeded.nextInt(part.length);
            Arrays.fill(
                    part,
                    from,
                    round % 2 == 0 ? from : part.length - seeded.nextInt(2) * (part.length - from) / 9,
                    (byte) 0);
            int offset = seeded.nextInt(OLD.length - part.length);
            String path = "/data?flush=false&offset=" + offset;
            Answer answer = round % 4 < 2 ? disk.put(path, part) : disk.putChunked(path, part);
            assertThat(answer.expect(200).body())
                    .isEqualTo("{\"bytesWritten\":" + part.length + ",\"verified\":false}");
            System.arraycopy(part, 0, expected, offset, part.length);
        }

        assertThat(Arrays.mismatch(disk.medium(), expected)).isEqualTo(-1);
    }

    @Test
    void takesSeveralRangesAtOnce() throws IOException {
        Bound disk = bench.disk(new byte[OLD.length]);
        int step = OLD.length / 7 + 1;

        IntStream.range(0, 7)
                .mapToObj(part -> {
                    int end = Math.min(OLD.length, (part + 1) * step);
                    return disk.request("PUT", "/data?verify=true")
                            .header("Content-Range", "bytes " + part * step + "-" + (end - 1) + "/*")
                            .body(Arrays.copyOfRange(OLD, part * step, end))
                            .sendAsync();
                })
                .toList()
                .forEach(answer -> answer.join().expect(200));

        assertThat(disk.medium()).isEqualTo(OLD);
    }

    @Test
    void refusesWhatCannotWorkBeforeItAsksForTheBody() throws IOException {
        Bound disk = bench.disk(OLD);
        Bound shared = bench.disk("disk", OLD, ",'mode':'shared'");
        String expect = "Expect: 100-continue";

        try (RawClient tooLong = disk.open("PUT", "/data?offset=1", "Content-Length: " + OLD.length, expect);
                RawClient readOnly = shared.open("PUT", "/data", "Content-Length: 1", expect)) {
            assertThat(tooLong.json(416).path("detail").asString()).contains(OLD.length + " bytes");
            assertThat(readOnly.json(409).path("udiStatus").asString()).isEqualTo("INVALID_STATE");
        }
        disk.put("/data?offset=1", OLD).expectProblem(416, "range-not-satisfiable", "Nothing was changed");
        disk.put("/data?offset=1&decompress=auto", OLD).expectProblem(416, "range-not-satisfiable");
        disk.putChunked("/data?offset=" + Long.MAX_VALUE, new byte[1]).expectProblem(416, "range-not-satisfiable");
        putWith(disk, "", "Content-Range", "bytes 0-9/*").expectProblem(400, "conflicting-options", "10 bytes");
        putWith(disk, "", "Content-Range", "bytes 4194304-4194304/*").expect(416);
        putWith(disk, "", "Content-Range", "bytes %1$s-%1$s/*".formatted("9".repeat(30)))
                .expect(416);
        putWith(disk, "", "Content-Range", "bytes 1-0/*").expectProblem(400, "invalid-content-range");
        putWith(disk, "?offset=1", "Content-Range", "bytes 0-0/*").expectProblem(400, "conflicting-options");
        putWith(disk, "?decompress=xz", "Content-Range", "bytes 0-0/*").expectProblem(400, "conflicting-options");
        putWith(disk, "?decompress=xz", "Content-Encoding", "gzip").expectProblem(400, "conflicting-options");
        putWith(disk, "", "Content-Encoding", "br").expectProblem(415, "unsupported-encoding", "zstd");
        assertThat(disk.medium()).isEqualTo(OLD);
    }

    @Test
    void fillsTheDeviceWithAStreamThatOutgrowsItAndSaysSo() throws IOException {
        Bound disk = bench.disk(new byte[MIB + 5]);

        Answer answer = disk.putChunked("/data?offset=3", OLD).expectProblem(507, "data-overrun", (MIB + 2) + " bytes");

        assertThat(answer.number("/bytesTransferred")).isEqualTo(MIB + 2);
        assertThat(Arrays.copyOfRange(disk.medium(), 3, MIB + 5)).isEqualTo(Arrays.copyOf(OLD, MIB + 2));
    }

    @Test
    void keepsAChunkedBodyInsideItsContentRange() throws IOException {
        Bound disk = bench.disk(new byte[8]);

        for (String chunk : List.of("1\r\na", "5\r\nabcde")) {
            try (RawClient client =
                    disk.open("PUT", "/data", "Transfer-Encoding: chunked", "Content-Range: bytes 2-3/*")) {
                JsonNode problem = client.send(chunk + "\r\n0\r\n\r\n").json(400);
                assertThat(problem.path("code").asString()).isEqualTo("body-length-mismatch");
            }
        }

        assertThat(new String(disk.medium(), US_ASCII)).isEqualTo("\0\0ab\0\0\0\0");
    }

    @Test
    void neverTakesABodyWithABrokenChunkForWhole() throws IOException {
        Bound disk = bench.disk(new byte[8]);

        try (RawClient client =
                disk.open("PUT", "/data", "Transfer-Encoding: chunked").send("2\r\nab\r\n")) {
            disk.awaitProgress(2);
            client.send("not a size\r\n");
            assertThat(new String(client.read(12), US_ASCII)).isNotEqualTo("HTTP/1.1 200");
        }
    }

    @Test
    void checksTheDigest() throws Exception {
        Bound disk = bench.sparse(OLD.length);
        String digest = Bench.sha256(OLD);

        Answer right =
                disk.put("/data?sha256=" + digest.toUpperCase(Locale.ROOT), OLD).expect(200);
        Answer wrong = disk.put("/data?sha256=" + "0".repeat(64), OLD).expectProblem(422, "sha256-mismatch", digest);

        assertThat(List.of(right.text("/sha256"), right.text("/verified"))).containsExactly(digest, "false");
        assertThat(wrong.number("/bytesTransferred")).isEqualTo(OLD.length);
        assertThat(disk.put("/data?verify=true", new byte[0]).text("/sha256")).isEqualTo(Bench.sha256(new byte[0]));
    }

    @Test
    void endsWithItsCountWhenItIsAbortedOrTheBindingEnds() throws IOException {
        Bound disk = bench.disk(new byte[MIB]);
        try (RawClient client = disk.open("PUT", "/data?transferId=one", "Content-Length: " + MIB)
                .send(OLD, 0, 5000)) {
            disk.awaitProgress(5000);
            disk.request("DELETE", "/transfers/one").send().expect(204);
            assertThat(client.json(409).path("bytesTransferred").asLong()).isEqualTo(5000);
        }
        try (RawClient client =
                disk.open("PUT", "/data", "Content-Length: " + MIB).send(OLD, 0, 6000)) {
            disk.awaitProgress(6000);
            disk.release();
            client.send(OLD, 6000, 9000);
            assertThat(client.json(410).path("bytesTransferred").asLong()).isEqualTo(6000);
        }
        assertThat(Arrays.copyOfRange(disk.medium(), 6000, 9000)).containsOnly(0);
    }

    @Test
    void landsNoByteOfAStreamThatWakesAfterItsBindingHasExpired() throws IOException {
        Bound first = bench.disk("disk", new byte[MIB], ",'ttlSeconds':4");
        try (RawClient sleeper =
                first.open("PUT", "/data", "Content-Length: " + MIB).send(OLD, 0, 4096)) {
            first.awaitProgress(4096);
            Bound next = first.awaitNextHolder();
            next.put("/data", new byte[MIB]).expect(200);

            sleeper.send(OLD, 4096, MIB);

            assertThat(sleeper.json(410).path("bytesTransferred").asLong()).isEqualTo(4096);
            assertThat(next.medium()).isEqualTo(new byte[MIB]);
            next.release();
        }
    }

    @Test
    void writesTheLastFewBytesOfAFastStreamThatPauses() throws IOException {
        Bound disk = bench.sparse(64 * MIB);
        try (RawClient client = disk.open("PUT", "/data", "Content-Length: " + 64 * MIB)) {
            for (int part = 0; part < 3; part++) {
                client.send(OLD, 0, OLD.length);
            }
            client.send("end");

            disk.awaitProgress(3L * OLD.length + 3);
        }
    }

    private static Answer putWith(Bound disk, String query, String header, String value) {
        return disk.request("PUT", "/data" + query)
                .header(header, value)
                .body(new byte[1])
                .send();
    }
}
