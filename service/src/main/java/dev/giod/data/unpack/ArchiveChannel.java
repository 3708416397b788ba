package dev.giod.data.unpack;

import dev.giod.data.archive.BadArchive;
import dev.giod.data.archive.Bytes;
import dev.giod.data.cache.CacheFile;
import dev.giod.image.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;

/** A file as the archive libraries read it. They keep a whole directory on the heap, so its reading is bounded. */
final class ArchiveChannel implements SeekableByteChannel {
    /** About a thousand files of a tar, or five thousand of a zip. */
    private static final long MAX_DIRECTORY_BYTES = 512 * 1024;

    /** A zip's end is looked for through 64 KiB, four bytes at each place. */
    private static final int SEARCH_BYTES = 256 * 1024;

    private static final int STEP_BYTES = 64 * 1024;

    private final Format format;
    private final CacheFile file;
    private long position;
    private long allowedBytes;

    ArchiveChannel(Format format, CacheFile file) {
        this.format = format;
        this.file = file;
        this.allowedBytes = MAX_DIRECTORY_BYTES + (format == Format.ZIP ? SEARCH_BYTES : 0);
    }

    void endOfDirectory() {
        allowedBytes = Long.MAX_VALUE;
    }

    /** An entry's bytes, which must be as many as the directory says. {@code seen} gets them all, and then {@code atEnd} runs. */
    Bytes contentOf(InputStream stream, long sizeBytes, Consumer<ByteBuffer> seen, Runnable atEnd) {
        return new Bytes() {
            private final byte[] step = new byte[STEP_BYTES];
            private long leftBytes = sizeBytes;

            @Override
            public int read(ByteBuffer into) {
                int count = readStep(Math.min(step.length, into.remaining()));
                leftBytes -= Math.max(0, count);
                if (leftBytes < 0 || (count < 0 && leftBytes > 0)) {
                    throw BadArchive.corrupt(format, "a file is not as long as its header says");
                }
                if (count < 0) {
                    atEnd.run();
                } else {
                    seen.accept(ByteBuffer.wrap(step, 0, count));
                    into.put(step, 0, count);
                }
                return count;
            }

            private int readStep(int length) {
                try {
                    int count = stream.readNBytes(step, 0, length);
                    return count == 0 ? -1 : count;
                } catch (IOException | RuntimeException e) {
                    throw BadArchive.from(format, e);
                }
            }

            @Override
            public void close() {
                IOUtils.closeQuietly(stream);
            }
        };
    }

    @Override
    public int read(ByteBuffer into) {
        int count = file.read(into, position);
        position += Math.max(0, count);
        allowedBytes -= Math.max(0, count);
        if (allowedBytes < 0) {
            throw BadArchive.unsupported(
                    "The " + format
                            + " archive has too many files to be a packed disk image. Unpack it first, and flash the image alone.");
        }
        return count;
    }

    @Override
    public int write(ByteBuffer from) {
        throw new NonWritableChannelException();
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long newPosition) {
        position = newPosition;
        return this;
    }

    @Override
    public long size() {
        return file.sizeBytes();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void close() {}
}
