package dev.giod.cli;

import static dev.giod.cli.Card.MIB;
import static dev.giod.cli.Card.noise;
import static dev.giod.testing.Lab.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.TcpProxy;
import dev.giod.testing.TestNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlashResumeIT extends WithLab {
    private final TcpProxy proxy = User.newProxy();
    private final User remote = User.behind(proxy);
    private byte[] image;
    private Card card;

    @AfterEach
    void closeTheProxy() throws IOException {
        proxy.close();
    }

    @ParameterizedTest
    @CsvSource({"gioctl flash card.img, 12", "cat card.img | gioctl flash -, 12", "cat card.img | gioctl flash -, 76"})
    void aRawImageGoesOnWhereItWasAndIsVerifiedWhole(String line, int sizeMib) throws Exception {
        int breakAt = (sizeMib - 4) * MIB;
        Job flash = start(line + " --json", sizeMib, breakAt);

        drop(proxy, () -> card.holds(image, breakAt - 3 * MIB, breakAt - 2 * MIB));

        assertThat(flash.json().get("sha256").asString())
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(image)));
        assertThat(flash.errors()).contains("resumes at");
        assertThat(card.holds(image)).isTrue();
        assertThat(proxy.passedBytes()).isLessThan(image.length + breakAt / 2);
        assertThat(bindings()).containsExactly("released");
    }

    @Test
    void verifyingAfterAResumeCoversWhatCameBeforeTheBreak() throws IOException {
        Job flash = start("gioctl flash card.img", 12, 8 * MIB);
        eventually().until(() -> card.holds(image, 0, 4 * MIB));

        card.write(100, new byte[16]);
        drop(proxy, () -> true);

        assertThat(flash.expect(7).errors()).contains("does not hold the image");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip -1 card.img && gioctl flash card.img.gz", "gzip -2 < card.img | gioctl flash -"})
    void anArchiveGoesOnWhereItWas(String line) throws IOException {
        Job flash = start(line, 4, 3 * MIB);

        File cache = TestNode.shared().dataDirectory().resolve("images").toFile();
        drop(
                proxy,
                () -> Stream.of(cache.listFiles())
                        .anyMatch(file -> file.getName().endsWith(".part") && file.length() > 5 * MIB / 2));

        assertThat(flash.expect(0).errors()).contains("resumes at");
        assertThat(card.holds(image)).isTrue();
        assertThat(proxy.passedBytes()).isLessThan(image.length + 2 * MIB);
    }

    private Job start(String line, int sizeMib, int silentAfterBytes) throws IOException {
        image = noise(sizeMib * MIB);
        card = Card.in(lab, image.length);
        Files.write(remote.file("card.img"), image);
        proxy.blackholeAfter(silentAfterBytes);
        return remote.start("%s --device %s", line, card);
    }
}
