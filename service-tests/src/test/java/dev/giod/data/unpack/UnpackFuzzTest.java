package dev.giod.data.unpack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.failure.Failure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;

/** Each property draws all its input from one number, which jqwik reports. */
class UnpackFuzzTest {
    private static final List<byte[]> PACKED = packedByLibraries();

    @Property(seed = "1")
    void anySparseImageGivesItsDisk(@ForAll long seed) {
        Sample sample = Sample.sparse(new Random(seed));

        expect(sample, Disk.of(sample.file()));
    }

    @Property(seed = "2")
    void anyQcow2GivesItsDisk(@ForAll long seed) {
        Sample sample = Sample.qcow2(new Random(seed));

        expect(sample, Disk.of(sample.file()));
    }

    @Property(seed = "3")
    void anyBmapSkipsJustWhatItLeavesOut(@ForAll long seed) {
        Sample sample = Sample.bmap(new Random(seed));

        expect(sample, new Disk().unpack(sample.disk(), null, Disk.bmap(sample.file())));
    }

    @Property(seed = "4")
    void aDamagedSparseImageOrQcow2IsReadWholeOrRefused(@ForAll long seed, @ForAll boolean sparse) {
        var random = new Random(seed);
        byte[] file = damage((sparse ? Sample.sparse(random) : Sample.qcow2(random)).file(), random);

        readOrRefuse(() -> Disk.of(file));
    }

    @Property(seed = "5")
    void aDamagedBmapIsReadOrRefused(@ForAll long seed) {
        var random = new Random(seed);
        Sample sample = Sample.bmap(random);

        readOrRefuse(() -> new Disk().unpack(sample.disk(), null, Disk.bmap(damage(sample.file(), random))));
    }

    @Property(seed = "6")
    void aDamagedArchiveIsReadWholeOrRefused(@ForAll long seed) {
        var random = new Random(seed);

        readOrRefuse(() -> Disk.of(damage(PACKED.get(random.nextInt(PACKED.size())), random)));
    }

    private static void expect(Sample sample, Disk disk) {
        byte[] expected = sample.disk().clone();
        sample.any().stream().forEach(at -> expected[at] = 0);
        assertThat(Arrays.mismatch(disk.bytes(), expected)).isEqualTo(-1);
        assertThat(disk.any).isEqualTo(sample.any());
        assertThat(disk.announcedBytes()).isEqualTo(expected.length);
    }

    private static void readOrRefuse(Supplier<Disk> attempt) {
        try {
            Disk disk = attempt.get();
            assertThat(disk.announcedBytes()).isIn(-1L, (long) disk.bytes().length);
        } catch (Failure refusal) {
            assertThat(refusal.kind()).as(refusal.detail()).isEqualTo(Failure.Kind.UNPROCESSABLE);
        }
    }

    /** Mostly near the ends, where the headers and the tables are. */
    private static byte[] damage(byte[] whole, Random random) {
        byte[] file =
                random.nextInt(5) == 0 ? Arrays.copyOf(whole, 1 + random.nextInt(whole.length + 9)) : whole.clone();
        for (int i = random.nextInt(4); i >= 0; i--) {
            int at = random.nextInt(Math.min(file.length, 1 << (4 + random.nextInt(10))));
            file[random.nextInt(5) == 0 ? file.length - 1 - at : at] =
                    (byte) List.of(0, 0xFF, 0x80, '0' + random.nextInt(10), random.nextInt())
                            .get(random.nextInt(5))
                            .intValue();
        }
        return file;
    }

    private static List<byte[]> packedByLibraries() {
        byte[] disk = Sample.noise(new Random(2), 3000);
        var files = new ArrayList<byte[]>();
        try {
            for (String format : List.of("gz", "zstd", "bzip2", "lz4-framed", "lz4-block", "lzma", "zip", "tar")) {
                var file = new ByteArrayOutputStream();
                pack(format, disk, file);
                byte[] bytes = file.toByteArray();
                var legacy = ByteBuffer.allocate(8 + bytes.length)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(0x184C2102)
                        .putInt(bytes.length)
                        .put(bytes);
                files.add(format.equals("lz4-block") ? legacy.array() : bytes);
                assertThat(Disk.of(files.get(files.size() - 1)).bytes())
                        .as(format)
                        .isEqualTo(disk);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }

    private static void pack(String format, byte[] disk, OutputStream file) throws IOException {
        try (OutputStream out = switch (format) {
            case "zip" -> new ZipOutputStream(file);
            case "tar" -> new TarArchiveOutputStream(file);
            case "lzma" -> new LZMAOutputStream(file, new LZMA2Options(0), -1);
            default -> new CompressorStreamFactory().createCompressorOutputStream(format, file);
        }) {
            if (out instanceof ZipOutputStream zip) {
                var entry = new ZipEntry("disk");
                entry.setTime(0);
                zip.putNextEntry(entry);
            } else if (out instanceof TarArchiveOutputStream tar) {
                var entry = new TarArchiveEntry("disk");
                entry.setSize(disk.length);
                entry.setModTime(0);
                tar.putArchiveEntry(entry);
            }
            out.write(disk);
            if (out instanceof TarArchiveOutputStream tar) {
                tar.closeArchiveEntry();
            }
        }
    }
}
