package dev.giod.data.web;

import static dev.giod.data.web.Bench.KIB;
import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.random;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.LoopDevice;
import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.Tool;
import dev.giod.testing.Answer;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class FlashTest {
    private static final byte[] IMAGE = image();
    private static final byte[] OLD = random(IMAGE.length + 100);

    @RegisterExtension
    final Bench bench = Bench.shared();

    /** Noise, text, a long run of zeros, and zeros at a ragged end. */
    private static byte[] image() {
        var image = ByteBuffer.allocate(2 * MIB + 12_345).put(random(200 * KIB + 1));
        image.put("a line of text\n".repeat(9000).getBytes(US_ASCII));
        return image.position(2 * MIB - 7).put(random(5000)).array();
    }

    /** Images come compressed by many tools, in one part or many, and the device ends up equal to the raw image. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gzip   | gzip -9 -c raw
            gzip   | gzip -c part-a; gzip -c /dev/null; gzip -c part-b
            pigz   | pigz -i -b 32 -C comment -c raw
            zstd   | zstd -c raw
            zstd   | zstd -c part-a; printf '\\x5f\\x2a\\x4d\\x18\\x02\\0\\0\\0hi'; zstd </dev/null; zstd --long <part-b
            zstd   | zstd --ultra -22 --zstd=clog=16,hlog=16,strat=1 <raw
            pzstd  | pzstd -1 -p 2 -c raw
            xz     | xz --lzma2=preset=0,dict=64MiB,mf=hc3 -c raw
            xz     | xz -1 -T2 --block-size=300KiB --check=sha256 -c raw
            xz     | xz -0 -c part-a; head -c 8 /dev/zero; xz --x86 --lzma2=preset=1 -c part-b
            bzip2  | bzip2 -9 -c raw
            bzip2  | bzip2 -1 -c part-a; bzip2 -c part-b
            cat    | cat raw
            """)
    void flashesWhatTheUsualToolsMake(String tool, String command) throws Exception {
        Needs.tool(tool);
        Path folder = Scratch.folder("archive");
        Files.write(folder.resolve("raw"), IMAGE);
        Shell.run("cd '" + folder + "'; head -c 100001 raw >part-a; tail -c +100002 raw >part-b; { " + command
                + "; } >archive");
        Bound disk = bench.disk(OLD);

        Answer answer = disk.put(
                "/data?decompress=auto&offset=3&verify=true&sha256=" + Bench.sha256(IMAGE),
                Files.readAllBytes(folder.resolve("archive")));

        assertThat(answer.expect(200).number("/bytesWritten")).isEqualTo(IMAGE.length);
        assertThat(answer.text("/verified")).isEqualTo("true");
        assertThat(disk.medium())
                .isEqualTo(ByteBuffer.wrap(OLD.clone()).put(3, IMAGE).array());
    }

    /** An archive that was cut short gives an error which says that the device is partly written, and how far. */
    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd", "xz", "bzip2"})
    void namesTheFaultOfABadArchiveAndCountsWhatWasWritten(String format) throws IOException {
        Bound disk = bench.disk(OLD);
        byte[] archive = Archives.of(format, IMAGE);
        String path = "/data?decompress=" + format;

        Answer cut = disk.put(path, Arrays.copyOf(archive, archive.length - 3));
        int count = (int)
                cut.expectProblem(422, "archive-truncated", format, "partly").number("/bytesTransferred");
        assertThat(cut.text("/detail")).contains(count + " bytes were written");
        assertThat(count).isPositive();
        assertThat(disk.medium())
                .isEqualTo(ByteBuffer.wrap(OLD.clone()).put(IMAGE, 0, count).array());

        byte[] withGarbage = Arrays.copyOf(archive, archive.length + 40);
        Arrays.fill(withGarbage, archive.length, withGarbage.length, (byte) 'x');
        disk.put(path, withGarbage).expectProblem(422, "archive-corrupt", format);
        archive[5000] ^= 1;
        disk.put(path, archive).expectProblem(422, "archive-corrupt", format);
        disk.put(path, new byte[0]).expectProblem(422, "archive-truncated");
        disk.put(path, IMAGE).expectProblem(422, "archive-corrupt", "not " + format, "Nothing was written");
    }

    @Test
    void decodesOnlyWhenAsked() throws IOException {
        Bound disk = bench.disk(OLD);
        byte[] archive = Archives.of("gzip", IMAGE);

        assertThat(disk.put("/data", archive).number("/bytesWritten")).isEqualTo(archive.length);
        assertThat(disk.put("/data?decompress=auto", "BZh9 is text".getBytes(US_ASCII))
                        .number("/bytesWritten"))
                .isEqualTo(12);
        assertThat(disk.put("/data?decompress=auto", new byte[1]).number("/bytesWritten"))
                .isEqualTo(1);
        Answer encoded = disk.request("PUT", "/data")
                .header("Content-Encoding", "GZIP")
                .body(archive)
                .send();
        assertThat(encoded.number("/bytesWritten")).isEqualTo(IMAGE.length);
    }

    @Test
    void decodesIntoASequentialDevice() throws IOException {
        Bound pipe = bench.pipe(64 * KIB);

        var write = pipe.request("PUT", "/data?decompress=zstd")
                .body(Archives.of("zstd", IMAGE))
                .sendAsync();

        assertThat(pipe.get("/data?length=" + IMAGE.length).bytes()).isEqualTo(IMAGE);
        write.join().expect(200);
    }

    @Test
    void stopsADecodedImageAtTheEndOfTheDevice() throws IOException {
        Bound disk = bench.disk(random(2 * MIB - 99));

        Answer answer =
                disk.put("/data?decompress=auto", Archives.of("zstd", IMAGE)).expectProblem(507, "data-overrun");

        assertThat(answer.number("/bytesTransferred")).isEqualTo(2 * MIB - 99);
        assertThat(disk.medium()).isEqualTo(Arrays.copyOf(IMAGE, 2 * MIB - 99));
    }

    @Test
    void refusesAnArchiveThatNeedsTooMuchMemoryFromItsHeaderAlone() throws IOException {
        Bound disk = bench.disk(OLD);
        String twoGibibyteWindow = "28b52ffd00a800000000";
        String hugeSingleSegment = "28b52ffde0ffffffffffffffff";
        String xzGibibyteDictionary = "fd377a585a000004e6d6b44602002101240000005e1fc7f9";

        for (String header : List.of(twoGibibyteWindow, hugeSingleSegment, xzGibibyteDictionary)) {
            byte[] bytes = HexFormat.of().parseHex(header);
            try (RawClient client = disk.open("PUT", "/data?decompress=auto", "Content-Length: 999999")) {
                JsonNode problem = client.send(bytes, 0, bytes.length).json(422);
                assertThat(problem.path("code").asString())
                        .as("%s", problem)
                        .isEqualTo("archive-needs-too-much-memory");
            }
        }
        byte[] endlessName = new byte[2 * MIB];
        Arrays.fill(endlessName, (byte) 'n');
        ByteBuffer.wrap(endlessName).put(HexFormat.of().parseHex("1f8b0808000000000003"));
        disk.put("/data?decompress=auto", endlessName).expectProblem(422, "archive-corrupt", "header");
        assertThat(disk.medium()).isEqualTo(OLD);
    }

    /** A mostly empty image goes over old data: its zeros are not written out, and still read back as zeros. */
    @ParameterizedTest
    @ValueSource(ints = {512, 4096})
    void zeroesOldDataUnderTheEmptyPartsOfAnImage(int sectorBytes) throws Exception {
        byte[] image = ByteBuffer.allocate(24 * MIB + 1)
                .put(random(MIB + 3))
                .put(20 * MIB - 1, random(70 * KIB))
                .array();
        byte[] old = random(25 * MIB);
        Path backing = Files.write(Scratch.folder("loop").resolve("backing"), old);
        try (LoopDevice loop = LoopDevice.attach(backing, "--sector-size", Integer.toString(sectorBytes))) {
            Bound disk = bench.bind("disk", "'path':'" + loop.path() + "'", "", backing);
            byte[] body = sectorBytes == 512 ? Archives.of("zstd", image) : image;

            disk.put("/data?decompress=auto&offset=5", body).expect(200);

            ByteBuffer.wrap(old).put(5, image);
            assertThat(Arrays.mismatch(disk.medium(), old)).isEqualTo(-1);
            assertThat(Arrays.mismatch(disk.get("/data").bytes(), old)).isEqualTo(-1);
            long allocatedBytes = 512 * Long.parseLong(disk.shell("stat -c %b \"$MEDIUM\""));
            assertThat(allocatedBytes).isLessThan(14L * MIB);
            disk.forget();
        }
    }

    @Test
    void answers507WhenTheHostsDiskIsFullUnderASparseImage() throws IOException {
        Needs.root();
        Path mount = Files.createDirectory(Scratch.allowedFile("mount"));
        Tool.run("mount", "-t", "tmpfs", "-o", "size=1m", "tmpfs", mount);
        try {
            Path file = mount.resolve("sparse.img");
            Tool.run("truncate", "-s", "8M", file);
            Bound disk = bench.bind("disk", "'path':'" + file + "'", "", file);

            Answer answer = disk.put("/data", OLD).expectProblem(507, "data-overrun");

            int count = (int) answer.number("/bytesTransferred");
            assertThat(count).isBetween(0, MIB);
            assertThat(Arrays.copyOf(disk.medium(), count)).isEqualTo(Arrays.copyOf(OLD, count));
            disk.forget();
        } finally {
            Tool.run("umount", "--lazy", mount);
        }
    }
}
