package dev.giod.cli.transfer;

import com.github.luben.zstd.ZstdOutputStream;
import dev.giod.cli.terminal.Terminal;
import dev.giod.image.Format;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZOutputStream;

/** A dump that is compressed as its file's name says. */
final class Compressed implements Destination {
    private static final int STEP_BYTES = 256 << 10;
    /** Higher presets are slower than a card reads, and take little more off a disk image. */
    private static final int XZ_PRESET = 1;

    private final Destination file;
    private final OutputStream codec;
    private final byte[] step = new byte[STEP_BYTES];

    private Compressed(Destination file, OutputStream codec) {
        this.file = file;
        this.codec = codec;
    }

    static Destination asNamed(File name) throws IOException {
        Destination file = Destination.open(name);
        try {
            Format format = Format.promisedBy(name.getName()).orElse(null);
            OutputStream codec = format == null
                    ? null
                    : codecOf(format, name.getName(), new BufferedOutputStream(streamTo(file), STEP_BYTES));
            if (format != null && codec == null) {
                Terminal.tell("gioctl cannot make " + format + " of a dump, so " + name + " will hold the raw bytes.");
            }
            return codec == null ? file : new Compressed(file, codec);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static @Nullable OutputStream codecOf(Format format, String name, OutputStream out) throws IOException {
        return switch (format) {
            case GZIP -> new GZIPOutputStream(out, STEP_BYTES);
            case ZSTD -> new ZstdOutputStream(out).setChecksum(true);
            case XZ -> new XZOutputStream(out, new LZMA2Options(XZ_PRESET));
            case LZMA -> new LZMAOutputStream(out, new LZMA2Options(XZ_PRESET), -1);
            case BZIP2 -> new BZip2CompressorOutputStream(out);
            case LZ4 ->
                new LZ4FrameOutputStream(
                        out,
                        LZ4FrameOutputStream.BLOCKSIZE.SIZE_4MB,
                        LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
                        LZ4FrameOutputStream.FLG.Bits.CONTENT_CHECKSUM);
            case ZIP -> {
                var zip = new ZipOutputStream(out);
                zip.putNextEntry(new ZipEntry(format.strip(name)));
                yield zip;
            }
            default -> null;
        };
    }

    private static OutputStream streamTo(Destination file) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                file.write(ByteBuffer.wrap(bytes, offset, length));
            }
        };
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            int count = Math.min(step.length, bytes.remaining());
            bytes.get(step, 0, count);
            codec.write(step, 0, count);
        }
    }

    @Override
    public void writeZeros(long countBytes) throws IOException {
        Arrays.fill(step, (byte) 0);
        for (long left = countBytes; left > 0; left -= step.length) {
            codec.write(step, 0, (int) Math.min(left, step.length));
        }
    }

    @Override
    public void finish() throws IOException {
        codec.close();
        file.finish();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
