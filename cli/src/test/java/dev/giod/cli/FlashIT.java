package dev.giod.cli;

import static dev.giod.cli.Card.MIB;
import static dev.giod.cli.Card.noise;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.Lab;
import dev.giod.testing.TcpProxy;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class FlashIT extends WithLab {
    private final byte[] image = noise(3 * MIB + 17);

    @BeforeEach
    void saveTheImage() throws IOException {
        Files.write(user.file("card.img"), image);
    }

    @Test
    void bindsWritesVerifiesAndReleasesWithNoProgressWhenPiped() throws IOException {
        Card card = Card.in(lab, 4 * MIB);

        Job flash = user.run("cp card.img 'é b.img' && gioctl flash 'é b.img' --pool %s", lab.pool())
                .expect(0);

        assertThat(flash.output()).isEqualTo("Flashed 3.0 MiB to " + card + " and verified it.\n");
        assertThat(flash.errors()).isEmpty();
        assertThat(card.holds(image)).isTrue();
        assertThat(bindings()).containsExactly("released");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd", "xz", "bzip2"})
    void sendsACompressedImageAsItIs(String tool) throws IOException {
        Needs.tool(tool);
        byte[] text = "boot\n".repeat(100_000).getBytes(UTF_8);
        Files.write(user.file("text"), text);
        Card card = Card.in(lab, MIB);

        try (TcpProxy proxy = User.newProxy()) {
            JsonNode result = User.behind(proxy)
                    .run("%s < %s | gioctl flash - -d %s --json", tool, user.file("text"), card)
                    .json();

            assertThat(result.get("verified").asBoolean()).isTrue();
            assertThat(card.holds(text)).isTrue();
            assertThat(proxy.passedBytes()).isLessThan(text.length / 10);
        }
    }

    @Test
    void placesTheImageAtAnOffsetAndCanLeaveAnArchivePacked() throws IOException {
        Card card = Card.in(lab, 4 * MIB);

        Job flash = user.run("gzip -1 card.img && gioctl flash card.img.gz -d %s --raw --offset 5 --no-verify", card);

        assertThat(flash.expect(0).output()).endsWith(", not verified.\n");
        byte[] archive = Files.readAllBytes(user.file("card.img.gz"));
        assertThat(Arrays.copyOfRange(Files.readAllBytes(card.file()), 5, 5 + archive.length))
                .isEqualTo(archive);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            gioctl flash missing.img                               ; 8 ; Cannot read missing.img: No such file
            true | gioctl flash -                                  ; 2 ; standard input is empty
            mv card.img card.xz && gioctl flash card.xz            ; 2 ; does not begin as xz does
            printf "KDMV and more" > a && gioctl flash a           ; 2 ; qemu-img convert
            echo "<html>Sign in" | gioctl flash -                  ; 2 ; standard input is a web page
            """)
    void refusesWhatIsNoImageBeforeItBinds(String line, int status, String words) {
        user.run("%s --device %s", line, lab.addMemory()).expectError(status, words);

        assertThat(bindings()).isEmpty();
    }

    @Test
    void anImageThatIsTooLargeChangesNothing() throws IOException {
        Card card = Card.in(lab, MIB);

        user.run("gioctl flash card.img -d %s", card).expectError(2, "1048576");

        assertThat(card.holds(new byte[MIB])).isTrue();
        assertThat(bindings()).containsExactly("released");
    }

    @Test
    void aWrongDigestAndAnArchiveThatIsCutShortFail() throws IOException {
        Card card = Card.in(lab, 4 * MIB);

        user.run("gioctl flash card.img -d %s --sha256 %s", card, "0".repeat(64))
                .expectError(2, "0".repeat(64));
        user.run("gzip -1 card.img && truncate -s 2M card.img.gz && gioctl flash card.img.gz -d %s", card)
                .expectError(2, "cut short", "nothing was written");
    }

    @Test
    void warnsThatThePoolWillWipeTheImage() throws IOException {
        Card card = Card.in(Lab.withRules("{'cleanup':'zero'}"), 4 * MIB);

        assertThat(user.run("gioctl flash card.img -d %s", card).expect(0).errors())
                .contains("wipes " + card);
    }
}
