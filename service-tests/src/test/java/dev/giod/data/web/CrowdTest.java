package dev.giod.data.web;

import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.eventually;
import static dev.giod.data.web.Bench.random;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Clients that stall. {@link Bench} checks that they leave nothing behind. */
class CrowdTest {
    @RegisterExtension
    final Bench bench = Bench.shared();

    private final List<RawClient> clients = new ArrayList<>();

    @AfterEach
    void hangUp() throws IOException {
        for (RawClient client : clients) {
            client.close();
        }
    }

    @Test
    void servesALiveClientAmongHundredsThatHaveStalled() throws IOException {
        Bound disk = bench.sparse(1024 * MIB);
        for (int i = 0; i < 400; i++) {
            clients.add(disk.open("GET", "/data"));
        }
        for (RawClient client : clients) {
            client.head();
        }
        byte[] image = random(4 * MIB);

        disk.put("/data?verify=true", image).expect(200);

        assertThat(disk.get("/data?length=" + image.length).bytes()).isEqualTo(image);
        disk.awaitTransfers(400);
    }

    @Test
    void holdsNoBufferForAnUploadThatHasStalled() throws IOException {
        Bound disk = bench.sparse(4 * MIB);
        byte[] archive = Archives.of("zstd", random(MIB));
        for (String query : List.of("?verify=true", "?decompress=auto")) {
            clients.add(disk.open("PUT", "/data" + query, "Content-Length: " + archive.length)
                    .send(archive, 0, 600_001));
        }
        eventually(() -> assertThat(disk.get("").json().findValues("bytes"))
                .hasSize(2)
                .allMatch(bytes -> bytes.asLong() > 500_000));

        bench.awaitEmptyPool();
    }
}
