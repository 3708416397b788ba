package dev.giod.data.web;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Archives made in the test's own JVM. */
final class Archives {
    private Archives() {}

    static byte[] of(String format, byte[] image) throws IOException {
        var archive = new ByteArrayOutputStream();
        try (OutputStream out = switch (format) {
            case "gzip" -> new java.util.zip.GZIPOutputStream(archive);
            case "zstd" -> new com.github.luben.zstd.ZstdOutputStream(archive).setChecksum(true);
            case "xz" -> new org.tukaani.xz.XZOutputStream(archive, new org.tukaani.xz.LZMA2Options(0));
            default -> new CompressorStreamFactory().createCompressorOutputStream(format, archive);
        }) {
            out.write(image);
        }
        return archive.toByteArray();
    }

    /** zstd with a skippable frame at its end, so that no cache has it yet. */
    static byte[] unique(byte[] image) {
        byte[] frame = Zstd.compress(image, 1);
        return ByteBuffer.allocate(frame.length + 16)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(frame)
                .putInt(0x184D2A50)
                .putInt(8)
                .putLong(System.nanoTime())
                .array();
    }
}
