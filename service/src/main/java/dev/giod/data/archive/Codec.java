package dev.giod.data.archive;

import dev.giod.failure.Failure;
import dev.giod.image.Format;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/** What a compressed stream holds, through any number of members, streams or frames. */
public final class Codec implements Bytes {
    /** One family's decoder. */
    interface Decoder {
        int read(ByteBuffer into) throws IOException;

        void close();
    }

    private final Format format;
    private final Input input;
    private final CodecInput stream;
    private final DecoderMemory.Window window;
    private @Nullable Decoder decoder;

    /**
     * Decodes the input as that format.
     *
     * @param trailer hears how many bytes after the last member were passed over. Without it, they are an error.
     */
    public Codec(Format format, Input input, DecoderMemory.Share share, @Nullable LongConsumer trailer) {
        this.format = format;
        this.input = input;
        this.stream = new CodecInput(input);
        this.window = share.window(format != Format.ZSTD);
        this.decoder = format == Format.ZSTD
                ? new ZstdFrames(input, stream, window)
                : new Members(format, input, stream, window, trailer);
    }

    @Override
    public int read(ByteBuffer into) {
        try {
            int count = decoder == null ? -1 : decoder.read(into);
            if (count < 0) {
                close();
            }
            return count;
        } catch (MemoryLimitException e) {
            throw window.tooLarge((long) e.getMemoryNeeded() << 10);
        } catch (Failure | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw stream.ranOut() || e instanceof EOFException
                    ? BadArchive.truncated(format, input.position())
                    : BadArchive.from(format, e);
        }
    }

    /** Its memory is free as soon as the stream has ended, while the layers inside it may go on for long. */
    @Override
    public void close() {
        if (decoder != null) {
            decoder.close();
            decoder = null;
            window.close();
        }
    }
}
