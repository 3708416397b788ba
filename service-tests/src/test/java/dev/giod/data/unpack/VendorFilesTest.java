package dev.giod.data.unpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.data.web.Bench;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that the formats' own tools made give what those tools give back. */
class VendorFilesTest {
    private final Workshop shop = new Workshop();

    VendorFilesTest() throws IOException {}

    /** A script may leave what its tool reads back in back.img. Otherwise that is card.img. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            lz4      ~ lz4        ~ lz4 -c card.img >out
            lz4      ~ lz4        ~ lz4 -9 -BD -B4 -BX --content-size -c card.img >out
            lz4      ~ lz4        ~ for i in 1 2 3 4 5; do cat card.img; done >back.img; lz4 -l -c back.img >out
            lz4      ~ lz4        ~ { head -c 999 card.img | lz4; printf 'P*M\\x18\\2\\0\\0\\0hi'; tail -c +1000 card.img | lz4 -l; } >out
            xz       ~ lzma       ~ xz -1 --format=lzma -c card.img >out
            zip unzip ~ zip       ~ zip -q out.zip card.img; unzip -p out.zip >back.img; mv out.zip out
            zip      ~ zip        ~ zip -q0 -fz out.zip card.img; mv out.zip out
            zip      ~ zip        ~ zip -q - - <card.img | cat >out
            zip      ~ zip        ~ zip -q -Z bzip2 out.zip card.img; mv out.zip out
            tar      ~ tar        ~ tar --format=v7 -cf out card.img
            tar      ~ gzip tar   ~ mkdir -p a/b; cp card.img a/b/; ln -s /etc/hostname a/link; tar czf out ./a
            tar      ~ tar        ~ tar -S --format=oldgnu -cf out card.img; tar xOf out >back.img
            tar xz   ~ xz tar     ~ tar -S --format=pax -c card.img | xz -1 >out
            qemu-img ~ qcow2      ~ qemu-img convert -O qcow2 card.img out
            qemu-img ~ qcow2      ~ qemu-img convert -O qcow2 -c -o compat=0.10,cluster_size=512 card.img out
            qemu-img ~ qcow2      ~ qemu-img convert -O qcow2 -c -o compression_type=zstd card.img out
            qemu-img ~ qcow2      ~ qemu-img convert -O qcow2 -c -o cluster_size=2M card.img out
            qemu-img ~ qcow2      ~ qemu-img convert -O qcow2 -o extended_l2=on,cluster_size=128k card.img out
            qemu-img qemu-io ~ qcow2 ~ qemu-img convert -O qcow2 card.img out; qemu-img snapshot -c old out; qemu-io out -c 'write -z 0 64k' -c 'write -P 7 1M 999'; qemu-img convert out back.img
            qemu-img ~ vhd        ~ qemu-img convert -O vpc -o subformat=fixed,force_size=on card.img out
            qemu-img zstd zip tar xz ~ zstd tar zip xz qcow2 ~ qemu-img convert -O qcow2 card.img a; xz -1 a; zip -q b.zip a.xz; tar c b.zip | zstd >out
            xz zstd  ~ zstd xz    ~ xz -1 <card.img | zstd >out
            img2simg simg2img ~ gzip android-sparse ~ img2simg card.img a; simg2img a back.img; gzip <a >out
            """)
    void givesTheDiskInside(String tools, String formats, String script) throws Exception {
        Disk disk = Disk.of(shop.make(tools, "cp card.img back.img; " + script));

        assertThat(disk.bytes()).isEqualTo(shop.read("back.img"));
        assertThat(disk.unpacked.formats()).containsExactly(formats.split(" "));
        assertThat(disk.unpacked.sha256()).isEqualTo(Bench.sha256(disk.bytes()));
        assertThat(disk.any.isEmpty()).as("zeros are never skipped").isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            gzip  ~ 33  ~ gzip -c card.img; printf '\\0\\0\\0\\0\\0\\0\\0\\0{"board": "example"}\\nFWx0'
            gzip  ~ 300 ~ head -c 77 card.img | gzip; tail -c +78 card.img | gzip; head -c 300 /dev/zero
            bzip2 ~ 9   ~ bzip2 -c card.img; printf signature
            """)
    void passesOverATrailerWithANote(String tool, int count, String script) throws IOException {
        Disk disk = Disk.of(shop.make(tool, "{ " + script + "; } >out"));

        assertThat(disk.bytes()).isEqualTo(shop.read("card.img"));
        assertThat(disk.unpacked.notes())
                .singleElement()
                .satisfies(note -> assertThat(note.getDetail()).startsWith(count + " bytes"));
    }

    @Test
    void skipsWhatBmaptoolSkipsByABmapInTheArchive() throws IOException {
        byte[] archive = shop.make("bmaptool tar", """
                bmaptool -q create -o card.bmap card.img; gzip -k card.img; echo hello >README.txt
                tar cf out card.img.gz README.txt card.bmap
                head -c 2M /dev/zero | tr '\\0' '?' >copy.img
                python3 - <<'END'
                import re
                old, new = bytearray(open("copy.img", "rb").read()), open("card.img", "rb").read()
                for first, last in re.findall(r'">\\s*(\\d+)-?(\\d*)\\s*</Range>', open("card.bmap").read()):
                    part = slice(int(first) * 4096, (int(last or first) + 1) * 4096)
                    old[part] = new[part]
                open("copy.img", "wb").write(old)
                END
                bmaptool -q copy card.img.gz back.img""");

        Disk disk = Disk.of(archive);

        byte[] overOld = disk.bytes();
        assertThat(overOld).isEqualTo(shop.read("back.img"));
        disk.any.stream().forEach(at -> overOld[at] = '?');
        assertThat(overOld).isEqualTo(shop.read("copy.img"));
        assertThat(disk.unpacked.formats()).containsExactly("tar", "gzip", "bmap");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cat",
                "sed 's/$/\\r/'",
                "sed '1s/^/\\xef\\xbb\\xbf/'",
                "iconv -t UTF-16",
                "iconv -t UTF-16BE",
                "head -c -1",
                "{ printf -- '-----BEGIN PGP SIGNED MESSAGE-----\\nHash: SHA512\\n\\n'; cat; echo '-----BEGIN PGP SIGNATURE-----'; }"
            })
    void readsABmapHoweverItWasSaved(String editor) throws IOException {
        byte[] saved =
                shop.make("bmaptool", "bmaptool -q create -o card.bmap card.img; " + editor + " <card.bmap >out");

        assertThat(Disk.bmap(saved).ranges).isNotEmpty().isEqualTo(Disk.bmap(shop.read("card.bmap")).ranges);
        assertThatThrownBy(() -> Disk.of(saved)).hasMessageContaining("is a bmap");
    }

    @Test
    void takesTheChosenFileOfSeveral() throws IOException {
        byte[] archive = shop.make(
                "zip tar",
                "mkdir d; cp card.img d/; zip -q in.zip d/card.img noise; cp in.zip other.zip; tar cf out in.zip other.zip");

        assertThat(new Disk().unpack(archive, "in.zip/card.img", null).bytes()).isEqualTo(shop.read("card.img"));
        assertThat(new Disk().unpack(shop.read("in.zip"), "noise", null).bytes())
                .isEqualTo(shop.read("noise"));
        assertThatThrownBy(() -> new Disk().unpack(archive, "in.zip", null))
                .hasMessageContainingAll("d/card.img (2097152 bytes), noise", "Set entry");
        assertThatThrownBy(() -> new Disk().unpack(archive, "x", null))
                .hasMessageContainingAll("holds no x", "other.zip");
        assertThatThrownBy(() -> new Disk().unpack(shop.read("noise"), "x", null))
                .hasMessageContaining("holds no x");
    }
}
