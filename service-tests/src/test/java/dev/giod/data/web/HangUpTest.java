package dev.giod.data.web;

import static dev.giod.data.web.Bench.KIB;
import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.eventually;
import static dev.giod.data.web.Bench.random;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Puppet;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a client hangs up, no buffer, descriptor, thread, connection or transfer is left. */
class HangUpTest {
    private static final String WRITE = "{\"op\":\"WRITE\",\"data\":\"" + "QUJD".repeat(64 * KIB) + "\"}";

    @RegisterExtension
    final Bench bench = Bench.shared();

    private final Random seeded = new Random(5);
    private final List<RawClient> gone = new ArrayList<>();
    private Set<String> deadSocketsBefore;

    @BeforeEach
    void noteWhatOtherTestsLeft() throws IOException {
        deadSocketsBefore = Leftovers.deadSockets();
    }

    @ParameterizedTest(name = "through another node: {0}")
    @ValueSource(booleans = {false, true})
    void atAnyPointOfAnyRoute(boolean forwarded) throws Exception {
        TestNode node = forwarded ? TestNode.sharedPeer() : bench.node;
        Bound disk = bench.sparse(64 * MIB).through(node);

        breakUploads(disk);
        for (int round = 0; round < 4; round++) {
            breakOtherCalls(disk, round);
        }

        assertNothingIsLeft(node, disk);
        disk.transfer(WRITE).expect(200);
    }

    @Test
    void whileItsCallWaitsForTheDevice() throws Exception {
        var puppet = new Puppet();
        Bound disk = bench.bind("puppet", "'path':'" + puppet.path + "'", "", null);
        String small = "{\"op\":\"WRITE\",\"data\":\"QUJD\"}";
        puppet.stall();
        try {
            List<RawClient> waiting = new ArrayList<>(List.of(disk.open("POST", "/zero")));
            puppet.awaitStalledCall();
            waiting.addAll(List.of(
                    disk.open("PUT", "/data?verify=true", "Content-Length: 3").send("abc"),
                    disk.open("POST", "/transfers", "Content-Length: " + small.length())
                            .send(small),
                    disk.open("POST", "/flush"),
                    disk.open("POST", "/discard"),
                    disk.open("GET", "/data?transferId=large"),
                    disk.open("GET", "/checksum")));
            int shown = waiting.size();
            for (String path : List.of("/data", "/extents", "/resume")) {
                waiting.add(disk.open("GET", path));
            }
            disk.awaitTransfers(shown);

            for (RawClient client : waiting) {
                hangUp(client);
            }
            disk.awaitTransfers(0);
        } finally {
            puppet.resume();
        }

        assertNothingIsLeft(bench.node, disk);
        assertThat(disk.get("/data").bytes()).containsOnly(0);
    }

    @Test
    void whileItsUploadIsVerified() throws Exception {
        Bound disk = bench.sparse(64 * MIB);
        byte[] archive = Archives.of("zstd", new byte[64 * MIB]);
        RawClient client = disk.open("PUT", "/data?decompress=auto&verify=true", "Content-Length: " + archive.length);
        disk.awaitTransfers(1);
        client.send(archive, 0, archive.length);
        eventually(() ->
                assertThat(disk.get("").json().findValuesAsString("phase")).isSubsetOf("verifying"));

        hangUp(client);

        assertNothingIsLeft(bench.node, disk);
    }

    private void breakUploads(Bound disk) throws IOException {
        byte[] image = Arrays.copyOf(random(200 * KIB), 2 * MIB);
        for (String format : List.of("raw", "zstd", "gzip", "xz", "bzip2")) {
            byte[] body = format.equals("raw") ? image : Archives.of(format, image);
            for (int cut : new int[] {0, 5, seeded.nextInt(body.length), body.length - 1, body.length}) {
                hangUp(disk.open("PUT", "/data?decompress=auto&verify=true", "Content-Length: " + body.length)
                        .send(body, 0, cut));
            }
        }
        for (String chunks : List.of("", "5", "5\r\nab", "2\r\nab\r\n", "2\r\nab\r\n0\r\n")) {
            hangUp(disk.open("PUT", "/data", "Transfer-Encoding: chunked").send(chunks));
        }
        for (long length : new long[] {MIB, 1024L * MIB}) {
            RawClient polite = disk.open("PUT", "/data", "Content-Length: " + length, "Expect: 100-continue");
            assertThat(polite.head()).startsWith(length == MIB ? "HTTP/1.1 100" : "HTTP/1.1 416");
            hangUp(polite);
        }
    }

    private void breakOtherCalls(Bound disk, int round) throws IOException {
        for (String path : List.of("/data", "/data?length=99", "/checksum", "/extents", "/resume")) {
            hangUp(disk.open("GET", path));
        }
        for (String path : List.of("/flush", "/zero", "/discard")) {
            hangUp(disk.open("POST", path));
        }
        hangUp(disk.open("HEAD", "/data"));
        RawClient download = disk.open("GET", "/data");
        download.read(seeded.nextInt(4 * MIB));
        hangUp(download);
        for (String block : List.of(WRITE, "{\"op\":\"READ\",\"size\":4000000}")) {
            byte[] body = block.getBytes(US_ASCII);
            RawClient client = disk.open("POST", "/transfers", "Content-Length: " + body.length)
                    .send(body, 0, body.length - round % 2);
            if (round == 0) {
                client.head();
            }
            hangUp(client);
        }
    }

    private void hangUp(RawClient client) throws IOException {
        gone.add(client);
        if (seeded.nextBoolean()) {
            client.reset();
        } else {
            client.close();
        }
    }

    private void assertNothingIsLeft(TestNode node, Bound disk) {
        Leftovers.awaitNoConnection(node, gone);
        disk.awaitTransfers(0);
        bench.awaitNoBuffers();
        eventually(() -> {
            assertThat(Leftovers.deadSockets()).isSubsetOf(deadSocketsBefore);
            assertThat(Leftovers.decodingThreads()).isEmpty();
            assertThat(Leftovers.activities()).as("activities").isZero();
        });
    }
}
