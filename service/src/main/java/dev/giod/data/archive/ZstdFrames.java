package dev.giod.data.archive;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Feeds libzstd frame by frame, from direct memory to direct memory. Each frame's header (RFC 8878, 3.1.1.1) is read
 * here first, since the window that it names must be claimed before the library allocates it.
 */
final class ZstdFrames {
    private static final int FRAME_MAGIC = 0xFD2FB528;
    private static final int SKIPPABLE_MAGIC = 0x184D2A50;
    private static final int MAX_HEADER_BYTES = 18;
    private static final int MAX_WINDOW_LOG = 28;
    private static final int[] DICTIONARY_ID_BYTES = {0, 1, 2, 4};

    private final Input input;
    private final DecoderIo ends;
    private final DecoderMemory.Share share;
    private final ByteBuffer header = ByteBuffer.allocateDirect(MAX_HEADER_BYTES);
    private @Nullable ZstdDecompressCtx context;
    private long claimedBytes;

    private ZstdFrames(Input input, DecoderIo ends, DecoderMemory.Share share) {
        this.input = input;
        this.ends = ends;
        this.share = share;
    }

    static void decode(Input input, DecoderIo ends, DecoderMemory.Share share) throws IOException {
        var frames = new ZstdFrames(input, ends, share);
        try {
            do {
                frames.next();
            } while (input.hasMore());
        } catch (ZstdException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            frames.freeContext();
        }
    }

    private void next() throws IOException {
        header.clear();
        int magic = (int) readHeader(4);
        if ((magic & ~0xF) == SKIPPABLE_MAGIC) {
            input.skipNBytes(readHeader(4));
        } else if (magic == FRAME_MAGIC) {
            decodeFrame(contextFor(readWindowBytes()));
        } else {
            throw new IOException("what follows a frame is not a frame");
        }
    }

    private long readWindowBytes() throws IOException {
        int descriptor = (int) readHeader(1);
        if ((descriptor & 0x20) == 0) {
            int window = (int) readHeader(1);
            long base = 1L << (10 + (window >> 3));
            return base + base / 8 * (window & 7);
        }
        // A frame of a single segment needs as much as it holds.
        readHeader(DICTIONARY_ID_BYTES[descriptor & 3]);
        int sizeBytes = 1 << (descriptor >> 6);
        return readHeader(sizeBytes) + (sizeBytes == 2 ? 256 : 0);
    }

    private long readHeader(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            int next = input.read();
            if (next < 0) {
                throw new EOFException();
            }
            header.put((byte) next);
            value |= (long) next << (8 * i);
        }
        return value;
    }

    private ZstdDecompressCtx contextFor(long windowBytes) throws BadArchive {
        if (context == null || Long.compareUnsigned(windowBytes, claimedBytes) > 0) {
            freeContext();
            share.resize(windowBytes);
            claimedBytes = windowBytes;
            context = new ZstdDecompressCtx().setLongMax(MAX_WINDOW_LOG);
        }
        return context;
    }

    private void decodeFrame(ZstdDecompressCtx codec) throws IOException {
        ByteBuffer room = ends.room();
        boolean done = codec.decompressDirectByteBufferStream(room, header.flip());
        while (!done) {
            // While it fills all the room that it gets, the codec may have more to give with no more input.
            if (room.hasRemaining() && !input.hasMore()) {
                throw new EOFException();
            }
            room = ends.room();
            done = codec.decompressDirectByteBufferStream(room, input.atHand());
        }
    }

    private void freeContext() {
        if (context != null) {
            context.close();
            context = null;
        }
    }
}
