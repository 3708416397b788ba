package dev.giod.data.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.drivers.disk.FaultyDiskDriver;
import dev.giod.testing.Answer;
import dev.giod.testing.FileServer;
import dev.giod.testing.Lab;
import dev.giod.testing.Puppet;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CachedFlashTest {
    private static final int MIB = Bench.MIB;
    private static final byte[] IMAGE = Bench.random(2 * MIB);

    @RegisterExtension
    final Bench bench = Bench.shared();

    @RegisterExtension
    final Bench small = Bench.small();

    @Test
    void keepsWhatCameOfABrokenUploadAndOnlyAFileWithItsDigest() throws Exception {
        byte[] file = Archives.unique(IMAGE);
        String path = "/files/" + Bench.sha256(file);
        Bound disk = bench.disk(new byte[IMAGE.length]);
        disk.put(path, IMAGE).expectProblem(422, "file-sha256-mismatch");

        try (RawClient silent =
                disk.open("PUT", path, "Content-Length: " + file.length).send(file, 0, MIB)) {
            Bench.eventually(
                    () -> assertThat(disk.get(path).number("/receivedBytes")).isEqualTo(MIB));
            disk.startFlash("{'fileSha256':'%s'}", Bench.sha256(file)).expectProblem(404, "file-not-found");
            disk.put(path + "?offset=" + (MIB - 9), Arrays.copyOfRange(file, MIB - 9, file.length))
                    .expect(200);
            silent.json(409);
        }

        assertThat(disk.flash("{'fileSha256':'%s'}", Bench.sha256(file)).text("/state"))
                .isEqualTo("succeeded");
        assertThat(disk.medium()).isEqualTo(IMAGE);
    }

    @Test
    void aDigestDoesNotOpenAFileOfAnotherPool() throws Exception {
        String sha256 = bench.sparse(MIB).send(Archives.unique(IMAGE));
        var lab = new Lab(bench.node.api());
        String card = lab.add("disk", "{\"sizeBytes\":" + IMAGE.length + "}", "{}");
        Lab outsider = lab.through(lab.api().asNew("operator", lab.pool()));
        var own = new Bound(outsider.api(), card, "/bindings/" + outsider.bind(), null);

        assertThat(own.get("/files/" + sha256).json().toString()).contains("\"complete\":false", "\"receivedBytes\":0");
        own.startFlash("{'fileSha256':'%s'}", sha256).expectProblem(404, "file-not-found");
        own.put("/data?bmapSha256=" + sha256, IMAGE).expectProblem(404, "file-not-found");
        try (var server = new FileServer()) {
            Answer flash = own.flash("{'url':'%s','fileSha256':'%s'}", server.url("/allowed/missing"), sha256);
            assertThat(flash.text("/problem/code")).isEqualTo("download-failed");
        }
        assertThat(own.get("/data").bytes()).containsOnly(0);
        own.release();
    }

    @Test
    void unpacksOnceForAllAndLetsAHungOrBadCardFailAlone() throws Exception {
        byte[] image = Arrays.copyOf(IMAGE, Puppet.SIZE_BYTES);
        var puppet = new Puppet();
        var lab = new Lab(bench.node.api());
        var hung = new Bound(lab.api(), lab.add(puppet), "/bindings/" + lab.bind(), null);
        Bound bad = bench.disk(FaultyDiskDriver.NAME, new byte[MIB], "");
        Bound good = bench.disk(new byte[MIB]);
        FaultyDiskDriver.under(bad.device()).dropWrites(100, 1);
        String sha256 = good.send(Archives.unique(image));
        double before = unpackings(bench);

        puppet.stall();
        String waiting =
                hung.startFlash("{'fileSha256':'%s'}", sha256).expect(202).text("/id");
        puppet.awaitStalledCall();
        assertThat(bad.flash("{'fileSha256':'%s'}", sha256).text("/problem/code"))
                .isEqualTo("verify-failed");
        assertThat(good.flash("{'fileSha256':'%s'}", sha256).text("/state")).isEqualTo("succeeded");
        puppet.resume();

        assertThat(lab.api().get("/flashes/" + waiting + "?waitSeconds=60").text("/state"))
                .isEqualTo("succeeded");
        assertThat(puppet.bytes).isEqualTo(image);
        assertThat(unpackings(bench)).isEqualTo(before + 1);
        hung.release();
    }

    /** The small node's cache has 8 MiB. */
    @Test
    void makesRoomByDroppingOldFilesAndFlashesAnImageThatOutgrowsTheCache() throws Exception {
        Bound disk = small.sparse(24 * MIB);
        String old = disk.send(Bench.random(5 * MIB));
        byte[] image = "sixteen letters\n".repeat(MIB + 99).getBytes(UTF_8);
        IntStream.range(0, 4000).forEach(block -> image[block * 4099] = (byte) block);

        try (RawClient tooLarge = disk.open("PUT", "/files/" + "0".repeat(64), "Content-Length: " + 9 * MIB)) {
            assertThat(tooLarge.json(507).toString()).contains("cache-full", "giod.images.cache-size");
        }
        assertThat(disk.get("/files/" + old).text("/complete")).isEqualTo("true");
        Answer flash =
                disk.flash("{'fileSha256':'%s','sha256':'%s'}", disk.send(Archives.unique(image)), Bench.sha256(image));

        assertThat(flash.text("/state")).as(flash.body()).isEqualTo("succeeded");
        assertThat(Arrays.mismatch(disk.get("/data?length=" + image.length).bytes(), image))
                .isEqualTo(-1);
        assertThat(disk.get("/files/" + old).text("/complete")).isEqualTo("false");
    }

    private static double unpackings(Bench of) {
        return of.node
                .bean(MeterRegistry.class)
                .get("giod.images.unpackings")
                .counter()
                .count();
    }
}
