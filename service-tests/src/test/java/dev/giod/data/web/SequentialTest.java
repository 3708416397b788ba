package dev.giod.data.web;

import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.random;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SequentialTest {
    @RegisterExtension
    final Bench bench = Bench.shared();

    @Test
    void passesMoreThroughAPipeThanItHolds() {
        Bound pipe = bench.pipe(4096);
        byte[] bytes = random(MIB);
        Arrays.fill(bytes, 1000, MIB / 2, (byte) 0);

        var write = pipe.request("PUT", "/data").body(bytes).sendAsync();

        assertThat(pipe.get("/data?length=" + MIB).expect(200).bytes()).isEqualTo(bytes);
        assertThat(write.join().expect(200).number("/bytesWritten")).isEqualTo(MIB);
    }

    @Test
    void takesNoMoreThanItWasAskedFor() {
        Bound pipe = bench.pipe(64);
        pipe.put("/data", "one two three".getBytes(US_ASCII)).expect(200);

        pipe.request("HEAD", "/data").send().expect(200);
        assertThat(pipe.get("/data?length=4").body()).isEqualTo("one ");
        assertThat(pipe.transfer("{'op':'READ','size':4}").text("/data")).isEqualTo("dHdvIA==");
        Answer rest = pipe.transfer("{'op':'READ','size':99}").expect(200);

        assertThat(List.of(rest.text("/result"), rest.text("/data"))).containsExactly("nak", "dGhyZWU=");
    }

    @Test
    void leavesLaterBytesForTheNextReaderAfterAHangUp() throws IOException {
        Bound pipe = bench.pipe(64);
        String read = "{\"op\":\"READ\",\"size\":9}";
        try (RawClient stream = pipe.open("GET", "/data");
                RawClient single = pipe.open("POST", "/transfers", "Content-Length: " + read.length())) {
            assertThat(stream.head()).startsWith("HTTP/1.1 200");
            pipe.put("/data", "first".getBytes(US_ASCII)).expect(200);
            assertThat(new String(stream.read(8), US_ASCII)).isEqualTo("5\r\nfirst");
            single.send(read);
            pipe.awaitTransfers(2);
        }
        pipe.awaitTransfers(0);

        pipe.put("/data", "second".getBytes(US_ASCII)).expect(200);

        assertThat(pipe.get("/data?length=6").body()).isEqualTo("second");
    }

    @Test
    void putsBackWhatASingleReadCouldNotDeliver() throws IOException {
        Bound pipe = bench.pipe(4 * MIB);
        byte[] bytes = random(4 * MIB);
        pipe.put("/data", bytes).expect(200);
        String read = "{\"op\":\"READ\",\"size\":" + (bytes.length - 3) + "}";
        try (RawClient client = pipe.open("POST", "/transfers", "Content-Length: " + read.length())
                .send(read)) {
            assertThat(client.head()).startsWith("HTTP/1.1 200");
        }
        pipe.awaitTransfers(0);

        assertThat(pipe.get("/data?length=" + bytes.length).bytes()).isEqualTo(bytes);
    }

    @Test
    void stopsAHeldWriteWhenItsClientHangsUp() throws IOException {
        Bound pipe = bench.pipe(4);
        RawClient client = pipe.open("PUT", "/data", "Content-Length: 8").send("abcdefgh");
        assertThat(pipe.get("/data?length=1").body()).isEqualTo("a");
        client.close();
        pipe.awaitTransfers(0);

        pipe.post("/discard").expect(204);
        pipe.put("/data", "xy".getBytes(US_ASCII)).expect(200);

        assertThat(pipe.get("/data?length=2").body()).isEqualTo("xy");
    }

    @Test
    void ignoresTheRangeHeadersThatTheRfcSaysToIgnore() {
        Bound pipe = bench.pipe(64);
        pipe.put("/data", "ab".getBytes(US_ASCII)).expect(200);

        Answer answer = pipe.request("GET", "/data?length=2")
                .header("Range", "lines=1-")
                .header("Content-Range", "bytes 1-1/2")
                .send();

        assertThat(answer.expect(200).body()).isEqualTo("ab");
    }

    @Test
    void refusesWhatNeedsOffsets() {
        Bound pipe = bench.pipe(64);

        pipe.range("bytes=0-1").expectProblem(416, "range-not-satisfiable", "length");
        pipe.get("/data?offset=1").expectProblem(400, "device-is-sequential");
        pipe.put("/data?offset=1", new byte[1]).expectProblem(400, "device-is-sequential");
        pipe.put("/data?verify=true", new byte[1]).expectProblem(422, "not-supported");
        for (String path : List.of("/checksum", "/extents", "/resume")) {
            pipe.get(path).expectProblem(422, "not-supported");
        }
        pipe.post("/zero").expectProblem(422, "not-supported");
    }
}
