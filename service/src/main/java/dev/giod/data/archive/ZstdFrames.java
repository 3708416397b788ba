package dev.giod.data.archive;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.ZstdDecompressCtx;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Feeds libzstd frame by frame, from direct memory to direct memory. Each frame's header (RFC 8878, 3.1.1.1) is read
 * here first, since the window that it names must be claimed before the library allocates it.
 */
final class ZstdFrames implements Codec.Decoder {
    private static final int FRAME_MAGIC = 0xFD2FB528;
    private static final int SKIPPABLE_MAGIC = 0x184D2A50;
    private static final int MAX_HEADER_BYTES = 18;
    private static final int MAX_WINDOW_LOG = 28;
    private static final int[] DICTIONARY_ID_BYTES = {0, 1, 2, 4};

    private final Input input;
    private final CodecInput stream;
    private final DecoderMemory.Window window;
    private final ByteBuffer header = ByteBuffer.allocateDirect(MAX_HEADER_BYTES);
    private @Nullable ZstdDecompressCtx context;
    private long claimedBytes;
    private boolean inFrame;

    ZstdFrames(Input input, CodecInput stream, DecoderMemory.Window window) {
        this.input = input;
        this.stream = stream;
        this.window = window;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        int start = into.position();
        while (into.position() == start) {
            if (inFrame) {
                decode(into, start);
            } else if (input.position() > 0 && !input.fill(1)) {
                return -1;
            } else {
                beginFrame();
            }
        }
        return into.position() - start;
    }

    /** The codec may have more to give with no more input, so input is waited for only once it has given nothing. */
    private void decode(ByteBuffer into, int start) throws EOFException {
        ByteBuffer from = header.hasRemaining() ? header : input.atHand();
        inFrame = !requireNonNull(context).decompressDirectByteBufferStream(into, from);
        if (inFrame && into.position() == start && !input.fill(1)) {
            throw new EOFException();
        }
    }

    private void beginFrame() throws IOException {
        header.clear();
        int magic = (int) readHeader(4);
        if ((magic & ~0xF) == SKIPPABLE_MAGIC) {
            long length = readHeader(4);
            if (input.skip(length) < length) {
                throw new EOFException();
            }
        } else if (magic == FRAME_MAGIC) {
            claim(readWindowBytes());
            header.flip();
            inFrame = true;
        } else {
            throw new IOException("what follows a frame is not a frame");
        }
    }

    private long readWindowBytes() throws IOException {
        int descriptor = (int) readHeader(1);
        if ((descriptor & 0x20) == 0) {
            int coded = (int) readHeader(1);
            long base = 1L << (10 + (coded >> 3));
            return base + base / 8 * (coded & 7);
        }
        // A frame of a single segment needs as much as it holds.
        readHeader(DICTIONARY_ID_BYTES[descriptor & 3]);
        int sizeBytes = 1 << (descriptor >> 6);
        return readHeader(sizeBytes) + (sizeBytes == 2 ? 256 : 0);
    }

    private long readHeader(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            int next = stream.read();
            if (next < 0) {
                throw new EOFException();
            }
            header.put((byte) next);
            value |= (long) next << (8 * i);
        }
        return value;
    }

    private void claim(long windowBytes) {
        if (context == null || Long.compareUnsigned(windowBytes, claimedBytes) > 0) {
            close();
            window.resize(windowBytes);
            claimedBytes = windowBytes;
            context = new ZstdDecompressCtx().setLongMax(MAX_WINDOW_LOG);
        }
    }

    @Override
    public void close() {
        if (context != null) {
            context.close();
            context = null;
        }
    }
}
