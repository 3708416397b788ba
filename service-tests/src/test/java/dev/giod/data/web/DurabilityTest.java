package dev.giod.data.web;

import static dev.giod.data.web.Bench.KIB;
import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.eventually;
import static dev.giod.data.web.Bench.random;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.drivers.disk.FaultyDiskDriver;
import dev.giod.testing.Answer;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DurabilityTest {
    private static final byte[] IMAGE = random(2 * MIB);

    @RegisterExtension
    final Bench bench = Bench.shared();

    private Bound disk;

    @BeforeEach
    void bindADiskThatCanFail() throws IOException {
        var old = new byte[IMAGE.length];
        Arrays.fill(old, (byte) 0xEE);
        disk = bench.disk(FaultyDiskDriver.NAME, old, "");
    }

    /** Each route comes last once, since a later flush would cover for it. */
    @ParameterizedTest
    @ValueSource(strings = {"raw", "decoded", "block", "zero", "flush"})
    void keepsWhateverGotA2xxThroughAPowerCut(String route) throws IOException {
        byte[] expected = route.equals("zero") ? new byte[IMAGE.length] : IMAGE;
        switch (route) {
            case "raw" -> disk.put("/data", IMAGE).expect(200);
            case "decoded" ->
                disk.put("/data?decompress=auto", Archives.of("zstd", IMAGE)).expect(200);
            case "block" ->
                disk.transfer("{'op':'WRITE','data':'%s'}", Base64.getEncoder().encodeToString(IMAGE))
                        .expect(200);
            case "zero" -> disk.post("/zero").expect(204);
            default -> {
                disk.put("/data?flush=false", IMAGE).expect(200);
                disk.post("/flush").expect(204);
            }
        }

        assertThat(cutPower()).as("writes harmed").isZero();

        assertThat(disk.medium()).isEqualTo(expected);
    }

    @Test
    void ownsUpToUnflushedWritesThatAPowerCutTook() throws IOException {
        for (int at = 0; at < 16; at++) {
            disk.put("/data?flush=false&offset=" + at * 8 * KIB, Arrays.copyOf(IMAGE, 8 * KIB))
                    .expect(200);
        }

        assertThat(cutPower()).isPositive();
        awaitReopening();

        disk.post("/flush").expectProblem(502, "data-error");
    }

    @Test
    void failsAnUploadWhoseFirstHalfAPowerCutTook() throws IOException {
        try (RawClient client =
                disk.open("PUT", "/data", "Content-Length: " + IMAGE.length).send(IMAGE, 0, MIB)) {
            disk.awaitProgress(MIB);
            cutPower();
            awaitReopening();
            disk.post("/flush").expect(502);

            client.send(IMAGE, MIB, IMAGE.length).json(502);
        }
        assertThat(disk.get("/resume").number("/bytesWritten")).isZero();
    }

    @Test
    void failsAnUploadWhoseFlushFails() {
        FaultyDiskDriver.under(disk.device()).failNextFlush();

        disk.put("/data", IMAGE).expect(502);

        assertThat(disk.get("/resume").expect(200).number("/bytesWritten")).isZero();
    }

    /** A card silently drops one block: verification reads past the cache, fails, and names the range. */
    @Test
    void namesTheRangeThatTheCardDropped() {
        FaultyDiskDriver.under(disk.device()).dropWrites(MIB, 4096);

        Answer answer = disk.put("/data?verify=true&offset=8192", Arrays.copyOf(IMAGE, MIB + 999));

        answer.expectProblem(502, "verify-failed", "bytes 1048576-1052671.");
        assertThat(answer.text("/udiStatus")).isEqualTo("DATA_ERROR");
        assertThat(disk.get("/resume?offset=8192").number("/bytesWritten")).isZero();
    }

    @Test
    void resumesABrokenUploadFromBytesThatSurviveAPowerCut() throws IOException {
        disk.put("/data", new byte[IMAGE.length]).expect(200);
        try (RawClient client = disk.open("PUT", "/data", "Content-Length: " + IMAGE.length)) {
            client.send(IMAGE, 0, MIB + 17);
            disk.awaitProgress(MIB + 17);
        }
        disk.awaitTransfers(0);

        Answer point = disk.get("/resume").expect(200);
        assertThat(point.body()).isEqualTo("{\"bytesWritten\":1048593,\"nextOffset\":1048593,\"running\":false}");
        assertThat(cutPower()).isZero();
        awaitReopening();
        disk.put("/data?offset=" + (MIB + 17), Arrays.copyOfRange(IMAGE, MIB + 17, IMAGE.length))
                .expect(200);

        assertThat(disk.medium()).isEqualTo(IMAGE);
        assertThat(disk.get("/resume").number("/bytesWritten")).isEqualTo(IMAGE.length);
        assertThat(disk.get("/resume?transferId=another").number("/bytesWritten"))
                .isZero();
    }

    private int cutPower() throws IOException {
        return FaultyDiskDriver.under(disk.device()).cutPower(7);
    }

    private void awaitReopening() {
        eventually(() -> disk.range("bytes=0-0").expect(206));
    }
}
