package dev.giod.data.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.agent.compare.Difference;
import dev.giod.agent.compare.Sampling;
import dev.giod.engine.drivers.disk.FaultyDiskDriver;
import dev.giod.engine.drivers.disk.FaultyMedium;
import dev.giod.engine.kit.LoopDevice;
import dev.giod.engine.kit.Needs;
import dev.giod.testing.Answer;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparingTest {
    private static final int MIB = Bench.MIB;
    private static final String AS_GIOCTL = "/data?unpack=true&compare=true&verify=true";

    @RegisterExtension
    final Bench bench = Bench.shared();

    /** Scattered changes, zeros over data and data over zeros, at any offset, as it is and compressed. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void leavesTheImageWhateverWasThere(int seed) throws IOException {
        var random = new Random(seed);
        byte[] old = ByteBuffer.wrap(Bench.random(7 * MIB))
                .put(MIB, new byte[3 * MIB])
                .array();
        int offset = random.nextInt(5000);
        byte[] image = Arrays.copyOfRange(old, offset, 6 * MIB + random.nextInt(5000));
        Arrays.fill(image, 4 * MIB, 5 * MIB + 77, (byte) 0);
        random.ints(20, 0, image.length).forEach(at -> image[at] ^= 1);
        Bound disk = bench.disk(old);

        Answer answer = disk.put(AS_GIOCTL + "&offset=" + offset, seed % 2 == 0 ? image : Archives.of("zstd", image));

        assertThat(answer.expect(200).number("/bytesWritten")).isEqualTo(image.length);
        assertThat(answer.number("/bytesMatched")).isBetween(4L * MIB + MIB / 2, 5L * MIB);
        assertThat(Arrays.mismatch(
                        disk.medium(), ByteBuffer.wrap(old).put(offset, image).array()))
                .isEqualTo(-1);
    }

    @Test
    void trustsTheMediumAndNotACacheAndWritesWhatItCannotRead() throws IOException {
        byte[] image = Bench.random(MIB);
        Bound disk = bench.disk(FaultyDiskDriver.NAME, new byte[MIB], "");
        FaultyMedium card = FaultyDiskDriver.under(disk.device());
        card.dropWrites(8192, 4096);
        disk.put("/data", image).expect(200);

        disk.put(AS_GIOCTL, image).expectProblem(502, "verify-failed", "bytes 8192-12287.");

        card.dropWrites(0, 0);
        card.failNextReads(1);
        assertThat(disk.put(AS_GIOCTL, image).expect(200).number("/bytesMatched"))
                .isLessThan(MIB);
        assertThat(disk.medium()).isEqualTo(image);
    }

    @Test
    void stopsComparingWhereLittleMatchesAndFindsTheMatchAgain() {
        byte[] image = Bench.random(40 * MIB);
        Bound disk = bench.sparse(image.length);
        disk.put("/data?flush=false&offset=" + 20 * MIB, Arrays.copyOfRange(image, 20 * MIB, 40 * MIB))
                .expect(200);
        var sampling = new Sampling();

        long readOfNewImage = IntStream.range(0, 1024)
                .filter(mebibyte -> sampling.wants(MIB))
                .peek(read -> sampling.found(MIB, List.of(new Difference(0, MIB))))
                .count();

        assertThat(readOfNewImage).isLessThan(64);
        assertThat(disk.put(AS_GIOCTL, Archives.unique(image)).expect(200).number("/bytesMatched"))
                .isGreaterThan(12L * MIB);
    }

    /** Every other block is left out, which makes more runs than one verification keeps in mind. */
    @ParameterizedTest
    @ValueSource(ints = {0, 8999})
    void verifiesEveryRunOfAFinelyScatteredImage(int badRun) throws IOException {
        int runs = 9000;
        var sparse = ByteBuffer.allocate(28 + runs * 28).order(ByteOrder.LITTLE_ENDIAN);
        sparse.putInt(0xED26FF3A)
                .putInt(1)
                .putInt(12 << 16 | 28)
                .putInt(8)
                .putInt(2 * runs)
                .putInt(2 * runs)
                .putInt(0);
        for (int i = 0; i < runs; i++) {
            sparse.putInt(0xCAC2)
                    .putInt(1)
                    .putInt(16)
                    .putInt(i + 1)
                    .putInt(0xCAC3)
                    .putInt(1)
                    .putInt(12);
        }
        Bound disk = bench.disk(FaultyDiskDriver.NAME, new byte[16 * runs], "");
        FaultyDiskDriver.under(disk.device()).dropWrites(16L * badRun, 8);

        Answer answer =
                disk.put("/data?unpack=true&verify=true", sparse.array()).expectProblem(502, "verify-failed");

        assertThat(answer.number("/bytesTransferred") < 16 * 8500).isEqualTo(badRun == 0);
    }

    @Test
    void refusesWhatIsNoImageOnlyWhenAskedToUnpack() throws IOException {
        byte[] page = "<!DOCTYPE html><p>Please sign in.".getBytes(UTF_8);
        Bound disk = bench.disk(new byte[4096]);

        disk.put(AS_GIOCTL, page).expectProblem(422, "image-unsupported", "web page", "Nothing was written");
        disk.put(AS_GIOCTL, Archives.of("gzip", page)).expectProblem(422, "image-unsupported", "web page");
        assertThat(disk.medium()).containsOnly(0);
        disk.put("/data?decompress=auto", page).expect(200);
    }

    @Test
    void tellsOfTablesThatDoNotFitAndErasesAnOldOneOnlyOnRequest() throws IOException {
        Stream.of("sgdisk", "sfdisk").forEach(Needs::tool);
        Path folder = Scratch.folder("tables");
        Shell.run(
                "cd '" + folder
                        + "'; truncate -s 4M gpt; sgdisk -n 1:2048:+1M gpt; truncate -s 3M mbr; echo start=2048 | sfdisk -q mbr");
        byte[] gpt = Files.readAllBytes(folder.resolve("gpt"));
        byte[] mbr = Files.readAllBytes(folder.resolve("mbr"));
        Bound disk = bench.disk(new byte[gpt.length]);

        assertThat(notesOf(disk, "&clearBackupGpt=true", gpt)).isEmpty();
        assertThat(notesOf(disk, "", Arrays.copyOf(gpt, MIB))).containsExactly("partitions-past-end", "old-backup-gpt");
        assertThat(disk.medium()).isEqualTo(gpt);
        assertThat(notesOf(disk, "&clearBackupGpt=true", mbr)).containsExactly("backup-gpt-cleared");
        assertThat(disk.medium()).isEqualTo(Arrays.copyOf(mbr, gpt.length));
        assertThat(notesOf(disk, "", Arrays.copyOf(mbr, 2 * MIB))).containsExactly("partitions-past-end");

        try (LoopDevice loop = LoopDevice.create(folder, gpt.length, 4096)) {
            Bound large = bench.bind("disk", "'path':'" + loop.path() + "'", "", loop.file());
            assertThat(notesOf(large, "", mbr)).containsExactly("sector-size-differs");
            assertThat(notesOf(large, "", gpt)).containsExactly("sector-size-differs");
            large.forget();
        }
    }

    private static List<String> notesOf(Bound disk, String options, byte[] image) {
        return disk.put(AS_GIOCTL + options, image).expect(200).json().findValuesAsString("code");
    }
}
