package dev.giod.data.unpack;

import dev.giod.data.archive.BadArchive;
import dev.giod.data.archive.Input;
import dev.giod.image.Format;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Android's sparse image: a header, then chunks that each stand for some blocks. All numbers are little-endian. */
final class AndroidSparse {
    private static final Format FORMAT = Format.ANDROID_SPARSE;
    private static final int HEADER_BYTES = 28;
    private static final int CHUNK_HEADER_BYTES = 12;
    private static final int RAW = 0xCAC1;
    private static final int FILL = 0xCAC2;
    private static final int DONT_CARE = 0xCAC3;
    private static final int CHECKSUM = 0xCAC4;
    private static final int PATTERN_BYTES = 64 * 1024;

    private final Input input;
    private final ExtentSink sink;

    private AndroidSparse(Input input, ExtentSink sink) {
        this.input = input;
        this.sink = sink;
    }

    static void read(Input input, ExtentSink sink) {
        new AndroidSparse(input, sink).readChunks();
    }

    private void readChunks() {
        ByteBuffer header = take(HEADER_BYTES);
        int headerBytes = header.getChar(8);
        int chunkHeaderBytes = header.getChar(10);
        int blockBytes = header.getInt(12);
        long leftBlocks = Integer.toUnsignedLong(header.getInt(16));
        long chunks = Integer.toUnsignedLong(header.getInt(20));
        require(header.getChar(4) == 1, "its version is not 1");
        require(headerBytes >= HEADER_BYTES && chunkHeaderBytes >= CHUNK_HEADER_BYTES, "its headers are too short");
        require(blockBytes > 0 && blockBytes % Integer.BYTES == 0 && leftBlocks > 0, "it has no valid size");
        sink.size(leftBlocks * blockBytes);
        take(headerBytes - HEADER_BYTES);
        for (long i = 0; i < chunks; i++) {
            ByteBuffer chunk = take(chunkHeaderBytes);
            int type = chunk.getChar(0);
            long blocks = type == CHECKSUM ? 0 : Integer.toUnsignedLong(chunk.getInt(4));
            leftBlocks -= blocks;
            require(leftBlocks >= 0, "its chunks have more blocks than its header says");
            readChunk(type, blocks * blockBytes, Integer.toUnsignedLong(chunk.getInt(8)) - chunkHeaderBytes);
        }
        require(leftBlocks == 0, "its chunks have fewer blocks than its header says");
        require(
                !Format.startingWith(input.peek(Integer.BYTES)).equals(Optional.of(FORMAT)),
                "another sparse image follows it");
        // The layers around it check their own sums at their end.
        input.skip(Long.MAX_VALUE);
    }

    private void readChunk(int type, long length, long bodyBytes) {
        long expected = switch (type) {
            case RAW -> length;
            case FILL, CHECKSUM -> Integer.BYTES;
            case DONT_CARE -> 0;
            default -> throw BadArchive.corrupt(FORMAT, "a chunk is of no known type");
        };
        require(bodyBytes == expected, "a chunk's size does not fit its type");
        if (type == RAW) {
            copy(length);
        } else if (type == DONT_CARE) {
            sink.any(length);
        } else {
            // A checksum stands for no blocks. As in simg2img it is not checked, since its makers disagree on what it
            // covers.
            fill(take(Integer.BYTES).getInt(), length);
        }
    }

    private void copy(long length) {
        for (long left = length; left > 0; left -= PATTERN_BYTES) {
            RawDisk.pass(take((int) Math.min(left, PATTERN_BYTES)), sink);
        }
    }

    private void fill(int word, long length) {
        if (word == 0 || length == 0) {
            sink.zeros(length);
            return;
        }
        var pattern = ByteBuffer.allocate((int) Math.min(length, PATTERN_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        while (pattern.hasRemaining()) {
            pattern.putInt(word);
        }
        for (long left = length; left > 0; left -= PATTERN_BYTES) {
            sink.data(pattern.slice(0, (int) Math.min(left, PATTERN_BYTES)));
        }
    }

    private ByteBuffer take(int count) {
        if (!input.fill(count)) {
            throw BadArchive.truncated(FORMAT, input.position() + input.atHand().remaining());
        }
        return input.take(count).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw BadArchive.corrupt(FORMAT, fault);
        }
    }
}
