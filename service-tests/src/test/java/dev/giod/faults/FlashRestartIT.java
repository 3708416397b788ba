package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.data.web.Bench;
import dev.giod.testing.FileServer;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** One node is killed in a download and stopped in a write, and each flash goes on by itself. */
class FlashRestartIT {
    private static final int MIB = Bench.MIB;

    @Test
    void aFlashOutlastsItsNodeWithoutGettingTheFileAgain() throws Exception {
        byte[] image = Bench.random(3 * MIB);
        Path card = Files.write(Scratch.allowedFile("card"), new byte[image.length]);
        try (var server = new FileServer();
                GiodProcess giod = GiodProcess.on(TestDatabase.fresh()).start()) {
            var lab = new Lab(giod.api());
            lab.add("disk", "{\"path\":\"" + card + "\"}", "{}");
            String url = server.publish("/allowed/card.img", image).replace("//", "//ci:hunter1@");
            server.stallOnceAt(MIB);
            String flash = "/flashes/"
                    + lab.api()
                            .post("/bindings/" + lab.bind("'ttlSeconds':600") + "/flashes", "{'url':'%s'}", url)
                            .expect(202)
                            .text("/id");
            Lab.eventually()
                    .until(() ->
                            lab.api().get(flash).json().at("/progress/bytes").asLong(0) == MIB);

            giod.kill();
            server.stallOnceAt(2 * MIB);
            giod.start();
            Lab.eventually()
                    .until(() ->
                            lab.api().get(flash).json().at("/progress/bytes").asLong(0) == 2 * MIB);
            giod.stop();
            giod.start();

            assertThat(lab.api().get(flash + "?waitSeconds=80").text("/result/verified"))
                    .isEqualTo("true");
            assertThat(card).hasBinaryContent(image);
            assertThat(server.requests())
                    .last()
                    .isEqualTo("GET /allowed/card.img bytes=2097152- Basic Y2k6aHVudGVyMQ==");
            assertThat(giod.output()).doesNotContain("hunter");
        }
    }
}
