package dev.giod.data.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CancellationException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** Decodes a whole archive, of any number of members, streams or frames, on the caller's thread. */
public final class Decoding {
    private static final int STEP_BYTES = 64 * 1024;
    private static final long BZIP2_BLOCK_BYTES = 5L << 20;

    /** The codec keeps a gzip header's name and comment on the heap, however long they are. */
    private static final long MAX_GZIP_INPUT_PER_STEP_BYTES = 512 * 1024;

    private Decoding() {}

    /** An interrupt ends a wait for memory with {@link CancellationException}. */
    public static void run(Format format, DecoderIo ends, DecoderMemory memory) throws BadArchive {
        var input = new Input(ends);
        try (var share = memory.share(format != Format.ZSTD, ends)) {
            switch (format) {
                case GZIP -> gzip(input, ends, share);
                case ZSTD -> ZstdFrames.decode(input, ends, share);
                case XZ -> xz(input, ends, share);
                case BZIP2 -> bzip2(input, ends, share);
            }
        } catch (BadArchive e) {
            throw e;
        } catch (IOException | IndexOutOfBoundsException e) {
            throw input.ranOut() ? truncated(format, input) : corrupt(format, input, e);
        }
    }

    private static void gzip(Input input, DecoderIo ends, DecoderMemory.Share share) throws IOException {
        share.resize(0);
        Runnable bound = () -> input.allow(MAX_GZIP_INPUT_PER_STEP_BYTES);
        bound.run();
        var codec = GzipCompressorInputStream.builder().setInputStream(input).setDecompressConcatenated(true);
        copy(codec.get(), ends, bound);
    }

    private static void xz(Input input, DecoderIo ends, DecoderMemory.Share share) throws IOException {
        try {
            copy(new XZInputStream(input, (int) (share.limitBytes() >> 10), new XzDictionary(share)), ends, () -> {});
        } catch (MemoryLimitException e) {
            throw share.tooLarge((long) e.getMemoryNeeded() << 10);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static void bzip2(Input input, DecoderIo ends, DecoderMemory.Share share) throws IOException {
        share.resize(BZIP2_BLOCK_BYTES);
        copy(new BZip2CompressorInputStream(input, true), ends, () -> {});
    }

    private static void copy(InputStream codec, DecoderIo ends, Runnable afterStep) throws IOException {
        try (codec) {
            var step = new byte[STEP_BYTES];
            for (int count = codec.read(step); count >= 0; count = codec.read(step)) {
                int at = 0;
                while (at < count) {
                    ByteBuffer room = ends.room();
                    int part = Math.min(room.remaining(), count - at);
                    room.put(step, at, part);
                    at += part;
                }
                afterStep.run();
            }
        }
    }

    private static BadArchive truncated(Format format, Input input) {
        return new BadArchive(
                "archive-truncated",
                "The " + format + " archive is cut short after " + input.position()
                        + " bytes, or has stray bytes at its end. Fetch or make it again.");
    }

    private static BadArchive corrupt(Format format, Input input, Exception cause) {
        String reason = cause instanceof IOException && cause.getMessage() != null ? cause.getMessage() : "bad data";
        return new BadArchive(
                "archive-corrupt",
                "The " + format + " archive is corrupt within its first " + input.position() + " bytes (" + reason
                        + "). Fetch or make it again.");
    }
}
