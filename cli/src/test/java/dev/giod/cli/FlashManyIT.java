package dev.giod.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.FileServer;
import dev.giod.testing.Scratch;
import dev.giod.testing.TcpProxy;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class FlashManyIT extends WithLab {
    private static final int MIB = Card.MIB;

    private final FileServer server = new FileServer();
    private final byte[] image = ByteBuffer.allocate(2 * MIB)
            .put(Card.noise(MIB))
            .put(Scratch.name("image").getBytes(UTF_8))
            .array();

    @BeforeEach
    void saveTheImage() throws IOException {
        Files.write(user.file("card.img"), image);
    }

    @AfterEach
    void stopTheServer() {
        server.close();
    }

    /** The node fetches what it may, and gioctl anything else. */
    @ParameterizedTest
    @ValueSource(strings = {"/allowed/card.img.zip", "/elsewhere/card.img.zip"})
    void takesAZippedImageAndItsBmapFromAUrlToEveryCardOfAPool(String path) throws IOException {
        Stream.of("zip", "bmaptool").forEach(Needs::tool);
        user.run("fallocate -d card.img && zip -q card.zip card.img && bmaptool -q create -o card.bmap card.img")
                .expect(0);
        byte[] zip = Files.readAllBytes(user.file("card.zip"));
        server.publish(path.replace(".zip", ".bmap"), Files.readAllBytes(user.file("card.bmap")));
        List<Card> cards = List.of(Card.in(lab, 2 * MIB), Card.in(lab, 3 * MIB), Card.in(lab, 4 * MIB));
        Card tooSmall = Card.in(lab, MIB);
        lab.add("pipe", "{}", "{}");
        server.breakOnceAt(MIB / 2);

        Job flash = user.run("gioctl flash %s --pool %s --all", server.publish(path, zip), lab.pool())
                .expect(2);

        for (Card card : cards) {
            assertThat(card.holds(image)).isTrue();
            assertThat(flash.output()).containsPattern("Flashed 2.0 MiB to " + card + " and verified it.* unused");
        }
        assertThat(flash.errors())
                .contains(tooSmall + " failed: The image has 2097152 bytes", "nothing was written", "1 of 4 devices");
        assertThat(server.sentBytes()).isLessThan(zip.length + 100_000);
        assertThat(bindings()).hasSize(4).containsOnly("released");
    }

    @Test
    void sendsAFileOnceForAllCardsAndNotAgainLater() throws IOException {
        Card one = Card.in(lab, 2 * MIB);
        Card two = Card.in(lab, 2 * MIB);
        try (TcpProxy proxy = User.newProxy()) {
            User remote = User.behind(proxy);

            JsonNode first = remote.run(
                            "gzip -n <%s | tee card.gz | gioctl flash - -d %s -d %s --json",
                            user.file("card.img"), one, two)
                    .json();
            JsonNode again = remote.run(
                            "gioctl flash card.gz -d %s --json --file-sha256 $(sha256sum <card.gz | cut -c-64)", two)
                    .json();

            assertThat(first.findValuesAsString("device")).containsExactly(one.name(), two.name());
            assertThat(one.holds(image) && two.holds(image)).isTrue();
            assertThat(again.get("bytesMatched").asLong()).isEqualTo(image.length);
            assertThat(proxy.passedBytes()).isLessThan(MIB + MIB / 2);
        }
    }

    @Test
    void pointsToItsOwnOptions() throws IOException {
        Card card = Card.in(lab, 2 * MIB);
        user.run("cp card.img other.img && tar czf both.tgz card.img other.img").expect(0);

        user.run("gioctl flash both.tgz -d %s", card).expectError(2, "several files", "other.img", "--entry");
        user.run("gioctl flash both.tgz -d %s --sha256 $(sha256sum <both.tgz | cut -c-64)", card)
                .expectError(2, "--file-sha256");
        user.run("gioctl flash both.tgz -d %s --entry card.img --file-sha256 %s", card, "0".repeat(64))
                .expectError(2, "check the digest");
        assertThat(card.holds(new byte[image.length])).isTrue();

        user.run("gioctl flash both.tgz -d %s --entry card.img --rewrite", card).expect(0);
        assertThat(card.holds(image)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"zst, zstd -dc", "gz, gzip -dc", "xz, xz -dc", "bz2, bzip2 -dc", "lz4, lz4 -dc", "zip, unzip -p"})
    void compressesADumpAsItsNameSays(String ending, String reader) throws IOException {
        Needs.tool(reader.split(" ", -1)[0]);
        Card card = Card.in(lab, 6 * MIB, Card.noise(50_000));

        user.run("gioctl dump copy.img.%s -d %s && %s copy.img.%1$s | cmp - %s", ending, card, reader, card.file())
                .expect(0);

        assertThat(Files.size(user.file("copy.img." + ending))).isLessThan(MIB / 4);
    }
}
