package dev.giod.data.web;

import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.random;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.engine.drivers.disk.FaultyDiskDriver;
import dev.giod.testing.Answer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DownloadTest {
    private static final byte[] IMAGE = random(3 * MIB + 77);

    @RegisterExtension
    final Bench bench = Bench.shared();

    @Test
    void givesTheWholeDeviceAndCountsIt() throws IOException {
        Bound disk = bench.disk(IMAGE);

        Answer whole = disk.get("/data").expect(200);
        Answer head = disk.request("HEAD", "/data").send().expect(200);

        assertThat(whole.bytes()).isEqualTo(IMAGE);
        for (Answer answer : List.of(whole, head)) {
            assertThat(answer.header("Content-Length")).isEqualTo(Integer.toString(IMAGE.length));
            assertThat(answer.header("Accept-Ranges")).isEqualTo("bytes");
            assertThat(answer.header("Content-Type")).isEqualTo("application/octet-stream");
        }
        assertThat(disk.api().outsideApi("GET", "/actuator/prometheus").send().body())
                .contains(
                        "giod_transfer_bytes_total{direction=\"read\",pool=\"" + disk.device() + "\"} " + IMAGE.length);
    }

    @Test
    void givesRangesOfAnyAlignment() throws IOException {
        Bound disk = bench.disk(IMAGE);

        for (int[] range : new int[][] {{0, 0}, {511, 4700}, {4097, 2 * MIB + 3}, {MIB, IMAGE.length - 1}}) {
            Answer part = disk.range("bytes=" + range[0] + "-" + range[1]).expect(206);
            assertThat(part.bytes()).isEqualTo(Arrays.copyOfRange(IMAGE, range[0], range[1] + 1));
            assertThat(part.header("Content-Range"))
                    .isEqualTo("bytes " + range[0] + "-" + range[1] + "/" + IMAGE.length);
        }
        Answer outside = disk.range("bytes=" + IMAGE.length + "-").expectProblem(416, "range-not-satisfiable");
        assertThat(outside.header("Content-Range")).isEqualTo("bytes */" + IMAGE.length);
        disk.request("GET", "/data")
                .header("Range", "bytes=0-9")
                .header("If-Range", "\"old\"")
                .send()
                .expect(200);
    }

    @Test
    void countsARangeFromThePartThatTheQuerySelects() throws IOException {
        Bound disk = bench.disk(IMAGE);

        Answer part = disk.request("GET", "/data?offset=100&length=50")
                .header("Range", "bytes=40-")
                .send();

        assertThat(part.expect(206).bytes()).isEqualTo(Arrays.copyOfRange(IMAGE, 140, 150));
        assertThat(part.header("Content-Range")).isEqualTo("bytes 40-49/50");
        assertThat(disk.get("/data?length=0").expect(200).bytes()).isEmpty();
        disk.get("/data?offset=1&length=" + Long.MAX_VALUE).expectProblem(416, "range-not-satisfiable");
    }

    @Test
    void evaluatesConditionsAgainstDataThatExistsAndHasNoTag() throws IOException {
        Bound disk = bench.disk(IMAGE);

        for (String method : List.of("GET", "HEAD")) {
            disk.request(method, "/data").header("If-Match", "\"old\"").send().expect(412);
            disk.request(method, "/data").header("If-None-Match", "*").send().expect(304);
        }

        Answer met = disk.request("GET", "/data")
                .header("If-Match", "*")
                .header("If-None-Match", "\"old\"")
                .send();
        assertThat(met.expect(200).bytes()).isEqualTo(IMAGE);
    }

    @Test
    void takesTwoRangeHeadersAsSeveralRanges() throws IOException {
        try (RawClient client = bench.sparse(MIB).open("GET", "/data", "Range: bytes=0-1", "Range: bytes=5-6")) {
            assertThat(client.json(416).path("detail").asString()).contains("one range");
        }
    }

    @Test
    void reachesPastFourGibibytes() {
        Bound disk = bench.sparse(6L << 30);
        long offset = (5L << 30) + 1;

        disk.put("/data?offset=" + offset, "far".getBytes(US_ASCII)).expect(200);

        assertThat(disk.range("bytes=" + offset + "-" + (offset + 2)).body()).isEqualTo("far");
        assertThat(disk.range("bytes=" + (int) offset + "-" + ((int) offset + 2))
                        .bytes())
                .containsOnly(0);
    }

    @Test
    void breaksTheAnswerWhenAReadFailsMidway() throws IOException {
        Bound disk = bench.disk(FaultyDiskDriver.NAME, IMAGE, "");
        FaultyDiskDriver.under(disk.device()).failReads(2 * MIB, 512);

        assertThatThrownBy(() -> disk.get("/data")).isInstanceOf(UncheckedIOException.class);
        Answer fromThere = disk.range("bytes=" + 2 * MIB + "-").expect(502);
        assertThat(fromThere.header("Content-Range")).isNull();
    }

    @Test
    void showsItsProgressAndEndsWithTheBindingWhileTheClientIsStalled() throws IOException {
        Bound disk = bench.sparse(1024 * MIB);
        try (RawClient client = disk.open("GET", "/data?transferId=backup")) {
            assertThat(client.head()).startsWith("HTTP/1.1 200");
            Answer shown = disk.get("");
            assertThat(List.of(shown.text("/transfers/0/id"), shown.text("/transfers/0/phase")))
                    .containsExactly("backup", "reading");
            assertThat(shown.number("/transfers/0/totalBytes")).isEqualTo(1024 * MIB);
            assertThat(shown.number("/transfers/0/bytesPerSecond")).isPositive();
            assertThat(shown.number("/transfers/0/bytes")).isBetween(1L, 64L * MIB);

            disk.release();

            bench.awaitNoBuffers();
            assertThat(client.read(128 * MIB).length).isLessThan(64 * MIB);
        }
    }
}
