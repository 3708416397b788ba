package dev.giod.data.archive;

import dev.giod.image.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.XZInputStream;

/** The codecs that are written in Java, a member at a time, so that what follows the last one can be judged. */
final class Members implements Codec.Decoder {
    private static final int STEP_BYTES = 64 * 1024;
    private static final long BZIP2_BLOCK_BYTES = 5L << 20;
    /** The codec keeps a gzip header's name and comment on the heap, however long they are. */
    private static final long MAX_GZIP_INPUT_PER_STEP_BYTES = 512 * 1024;
    /** Signatures and metadata are far shorter. More is likelier to be a member whose start is damaged. */
    private static final long MAX_TRAILER_BYTES = 1L << 20;

    private static final int MARK_BYTES = 3;

    private final Format format;
    private final Input input;
    private final CodecInput stream;
    private final DecoderMemory.Window window;
    private final @Nullable LongConsumer trailer;
    private final byte[] step = new byte[STEP_BYTES];
    private byte @Nullable [] firstMark;
    private @Nullable InputStream member;

    Members(
            Format format,
            Input input,
            CodecInput stream,
            DecoderMemory.Window window,
            @Nullable LongConsumer trailer) {
        this.format = format;
        this.input = input;
        this.stream = stream;
        this.window = window;
        this.trailer = trailer;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        while (true) {
            if (format == Format.GZIP) {
                stream.allow(MAX_GZIP_INPUT_PER_STEP_BYTES);
            }
            if (member == null) {
                if (!hasAnotherMember()) {
                    return -1;
                }
                member = open();
            }
            int count = member.read(step, 0, Math.min(step.length, into.remaining()));
            if (count > 0) {
                into.put(step, 0, count);
                return count;
            }
            if (count < 0) {
                close();
            }
        }
    }

    private InputStream open() throws IOException {
        int limitKibibytes = (int) (window.limitBytes() >> 10);
        switch (format) {
            case GZIP -> {
                window.resize(0);
                return GzipCompressorInputStream.builder()
                        .setInputStream(stream)
                        .get();
            }
            case BZIP2 -> {
                window.resize(BZIP2_BLOCK_BYTES);
                return new BZip2CompressorInputStream(stream);
            }
            case XZ -> {
                return new XZInputStream(stream, limitKibibytes, new XzDictionary(window));
            }
            case LZMA -> {
                return new LZMAInputStream(stream, limitKibibytes, new XzDictionary(window));
            }
            default -> {
                window.resize(0);
                return Lz4Frames.open(input, stream);
            }
        }
    }

    private boolean hasAnotherMember() throws IOException {
        if (firstMark == null) {
            firstMark = input.peek(MARK_BYTES);
            return true;
        }
        if (format == Format.LZ4) {
            Lz4Frames.passSkippable(input);
        }
        byte[] mark = input.peek(MARK_BYTES);
        if (mark.length == 0) {
            return false;
        }
        if (format == Format.LZMA) {
            throw new IOException("other bytes follow its end");
        }
        // A mark with one wrong byte is a damaged member, which the codec then refuses.
        byte[] first = firstMark;
        long alike =
                IntStream.range(0, mark.length).filter(i -> mark[i] == first[i]).count();
        if (alike >= Math.min(mark.length, MARK_BYTES - 1)
                || Format.startingWith(input.peek(Format.CODEC_HEAD_BYTES)).equals(Optional.of(format))) {
            return true;
        }
        passTrailer();
        return false;
    }

    private void passTrailer() throws IOException {
        if (trailer == null) {
            throw new IOException("other bytes follow its last member, which only unpack passes over");
        }
        long start = input.position();
        long notZero = 0;
        while (input.fill(1)) {
            for (ByteBuffer rest = input.atHand(); rest.hasRemaining(); ) {
                notZero += rest.get() == 0 ? 0 : 1;
            }
            if (notZero > MAX_TRAILER_BYTES) {
                throw new IOException("over 1 MiB of other bytes follow the member that ends at byte " + start);
            }
        }
        trailer.accept(input.position() - start);
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(member);
        member = null;
    }
}
