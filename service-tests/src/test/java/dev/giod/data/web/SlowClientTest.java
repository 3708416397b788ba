package dev.giod.data.web;

import static dev.giod.data.web.Bench.KIB;
import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.random;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** These clients are slow on purpose, so here alone a test lets time pass. */
class SlowClientTest {
    private static final int STEPS = 30;

    /** So little that the socket takes no further chunk from the node in all the steps together. */
    private static final int SIP_BYTES = 6 * KIB;

    private static final Duration PAUSE = Duration.ofMillis(200);

    @RegisterExtension
    final Bench bench = Bench.small();

    /** Transfers that take longer than both the binding's TTL and the idle time-out finish, since they keep moving. */
    @Test
    void finishesSlowTransfersAndCutsIdleOnes() throws Exception {
        byte[] image = random(4 * MIB);
        byte[] archive = Archives.of("bzip2", random(STEPS));
        var downloaded = new ByteArrayOutputStream();
        Bound forsaken = bench.sparse(1024 * MIB);
        Bound silent = bench.pipe(16);
        Bound source = bench.disk("disk", image, ",'ttlSeconds':4");
        Bound raw = bench.disk("disk", new byte[STEPS], ",'ttlSeconds':4");
        Bound decoded = bench.disk("disk", new byte[STEPS], ",'ttlSeconds':4");
        List.of(source, raw, decoded).forEach(bound -> bound.post("/renew").expect(200));

        try (RawClient upload = raw.open("PUT", "/data", "Content-Length: " + STEPS);
                RawClient flash = decoded.open("PUT", "/data?decompress=auto", "Content-Length: " + archive.length);
                RawClient download = source.open("GET", "/data");
                RawClient console = silent.open("GET", "/data?length=1");
                RawClient idleUpload =
                        forsaken.open("PUT", "/data", "Content-Length: 9").send("abc");
                RawClient idleFlash = forsaken.open("PUT", "/data?decompress=auto", "Content-Length: 999")
                        .send(archive, 0, 20);
                RawClient idleDownload = forsaken.open("GET", "/data")) {
            download.head();
            for (int step = 0; step < STEPS; step++) {
                upload.send(image, step, step + 1);
                flash.send(archive, archive.length * step / STEPS, archive.length * (step + 1) / STEPS);
                downloaded.write(download.read(SIP_BYTES));
                Thread.sleep(PAUSE.toMillis());
            }

            assertThat(upload.json(200).path("bytesWritten").asInt()).isEqualTo(STEPS);
            assertThat(flash.json(200).path("bytesWritten").asInt()).isEqualTo(STEPS);
            downloaded.write(download.read(image.length - downloaded.size()));
            assertThat(downloaded.toByteArray()).isEqualTo(image);
            assertThat(idleUpload.json(408).path("bytesTransferred").asInt()).isEqualTo(3);
            assertThat(idleFlash.json(408).path("code").asString()).isEqualTo("request-timeout");
            forsaken.awaitTransfers(0);
            assertThat(idleDownload.read(128 * MIB).length).isLessThan(64 * MIB);
            silent.put("/data", new byte[] {7}).expect(200);
            console.head();
            assertThat(console.read(1)).containsExactly(7);
        }
        assertThat(raw.medium()).isEqualTo(Arrays.copyOf(image, STEPS));
    }

    @Test
    void cutsAClientThatAsksForSmallRangesAndReadsNone() throws IOException {
        Bound disk = bench.sparse(MIB);
        String range = "Range: bytes=0-16383";
        try (RawClient client = disk.open("GET", "/data", range)) {
            for (int i = 0; i < 100; i++) {
                client.request("GET", disk.binding() + "/data", range);
            }
            client.head();

            Leftovers.awaitNoConnection(bench.node, List.of(client));
        }
    }
}
