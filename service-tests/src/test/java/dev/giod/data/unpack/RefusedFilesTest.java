package dev.giod.data.unpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.failure.Failure;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusedFilesTest {
    private final Workshop shop = new Workshop();
    private final Disk disk = new Disk();

    RefusedFilesTest() throws IOException {}

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            qemu-img ~ VMDK disk. Convert it with 'qemu-img convert ~ qemu-img convert -O vmdk card.img out
            qemu-img ~ VMDK      ~ qemu-img convert -O vmdk -o subformat=monolithicFlat card.img out
            qemu-img ~ VHD disk  ~ qemu-img convert -O vpc card.img a; gzip <a >out
            qemu-img ~ VHDX      ~ qemu-img create -f vhdx a 1M; head -c 1M a >out
            qemu-img zip ~ a is a VDI ~ qemu-img convert -O vdi card.img a; zip -q out.zip a; mv out.zip out
            7zr      ~ 7z x      ~ 7zr a -mx0 a.7z card.img; mv a.7z out
            gzip     ~ web page  ~ echo '<!-- proxy --> <HTML lang=en>Please sign in' | gzip >out
            cat      ~ XML document ~ echo '<?xml version="1.0"?><Error>AccessDenied</Error>' >out
            gzip     ~ is empty  ~ gzip </dev/null >out
            tar      ~ a.xz does not begin as xz ~ cp card.img a.xz; tar cf out a.xz
            qemu-img ~ backing file ~ qemu-img create -f qcow2 -b card.img -F raw out
            qemu-img ~ data file ~ qemu-img create -f qcow2 -o data_file=data.raw out 1M
            qemu-img ~ encrypted ~ qemu-img create -f qcow2 --object secret,id=s,data=x -o encrypt.format=aes,encrypt.key-secret=s out 1M
            qemu-img ~ cut short ~ qemu-img convert -O qcow2 card.img out; truncate -s -70000 out
            zip      ~ password  ~ zip -q -P x out.zip card.img; mv out.zip out
            zip      ~ cut short ~ zip -q out.zip card.img; head -c -200 out.zip >out
            tar      ~ cut short ~ tar cf a card.img; head -c 1M a >out
            tar      ~ several files: card.img (2097152 bytes), noise ~ tar czf out noise card.img
            tar      ~ too many files ~ mkdir d; (cd d; touch $(seq 1100)); tar czf out d
            gzip     ~ more than 6 layers ~ gzip <card.img | gzip | gzip | gzip | gzip | gzip | gzip >out
            """)
    void refusesBeforeTheFirstExtent(String tools, String words, String script) throws IOException {
        byte[] file = shop.make(tools, script);

        assertThatThrownBy(() -> disk.unpack(file, null, null))
                .isInstanceOf(Failure.class)
                .hasMessageContaining(words);
        assertThat(disk.bytes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            zip  ~ zip -q0 out.zip card.img; mv out.zip out; spoil out 5000
            gzip ~ gzip <noise >a; cp a b; spoil b 5000; cat a b >out
            gzip ~ gzip <noise >a; cp a b; spoil b 1; cat a b >out
            gzip ~ gzip <noise >a; cat a a a a a a a a a >b; spoil b 0; spoil b 1; cat a b >out
            lz4  ~ lz4 <noise >out; spoil out 5000
            img2simg ~ img2simg card.img a; gzip <a >out; spoil out $(($(stat -c %s out) - 6))
            """)
    void findsDamageThatOnlyASumOrALaterMemberShows(String tool, String script) throws IOException {
        byte[] file =
                shop.make(tool, "spoil() { printf '?' | dd of=$1 bs=1 seek=$2 conv=notrunc status=none; }; " + script);

        assertThatThrownBy(() -> Disk.of(file)).hasMessageContaining("is corrupt");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            does not fit the image ~ printf '?' | dd of=card.img bs=1 seek=9 conv=notrunc status=none
            and this one has more  ~ echo >>card.img
            and this one has 2093056 ~ truncate -s -4096 card.img
            its own checksum is wrong ~ sed -i 's/<BlockSize>/& /' out
            DOCTYPE ~ sed -i '1a <!DOCTYPE bmap [<!ENTITY e SYSTEM "card.img">]>' out
            """)
    void refusesABmapThatIsNotTheImagesOwn(String words, String change) throws IOException {
        byte[] bmap = shop.make("bmaptool", "bmaptool -q create -o out card.img; " + change);

        assertThatThrownBy(() -> disk.unpack(shop.read("card.img"), null, Disk.bmap(bmap)))
                .hasMessageContaining(words);
    }
}
