package dev.giod.data.web;

import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.random;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.LoopDevice;
import dev.giod.engine.kit.Tool;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** A device that goes in the middle of an upload fails it, with the count. */
class VanishingDeviceTest {
    private static final byte[] IMAGE = random(4 * MIB);

    @RegisterExtension
    final Bench bench = Bench.shared();

    @Test
    void aCardThatIsPulledOut() throws IOException {
        try (LoopDevice loop = LoopDevice.create(Scratch.folder("loop"), IMAGE.length, 512)) {
            Bound disk = bench.bind("disk", "'path':'" + loop.path() + "'", "", loop.file());
            try (RawClient client = halfWay(disk)) {
                // An empty reader has the size 0.
                Files.write(loop.file(), new byte[0]);
                Tool.run("losetup", "--set-capacity", loop.path());

                assertThat(failure(client, 502).path("bytesTransferred").asLong())
                        .isEqualTo(MIB);
            }
            disk.get("/resume").expect(502);
            disk.forget();
        }
    }

    @Test
    void anImageThatIsReplaced() throws IOException {
        Bound disk = bench.disk(new byte[IMAGE.length]);
        try (RawClient client = halfWay(disk)) {
            Files.delete(disk.file());
            Files.write(disk.file(), new byte[IMAGE.length]);

            assertThat(failure(client, 409).path("udiStatus").asString()).isEqualTo("MISTAKEN_IDENTITY");
        }
        assertThat(disk.medium()).isEqualTo(new byte[IMAGE.length]);
    }

    private static RawClient halfWay(Bound disk) throws IOException {
        RawClient client =
                disk.open("PUT", "/data", "Content-Length: " + IMAGE.length).send(IMAGE, 0, MIB);
        disk.awaitProgress(MIB);
        return client;
    }

    private static JsonNode failure(RawClient client, int status) throws IOException {
        JsonNode problem = client.send(IMAGE, MIB, IMAGE.length).json(status);
        assertThat(problem.path("detail").asString()).contains("bytes were written");
        return problem;
    }
}
