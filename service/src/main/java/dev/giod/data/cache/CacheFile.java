package dev.giod.data.cache;

import dev.giod.agent.compare.Zeros;
import dev.giod.data.archive.Bytes;
import dev.giod.failure.Failure;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.IOUtils;

/**
 * One thread's hold on a file of the cache, which stays until every hold is closed. A file only grows, and its zeros take
 * no room. Calls block, and an interrupt ends them with a {@link CancellationException}.
 */
public final class CacheFile implements AutoCloseable {
    private static final ByteBuffer ONE_ZERO = ByteBuffer.allocate(1).asReadOnlyBuffer();

    private final CacheSpace space;
    private final CacheSpace.Slot slot;
    private final FileChannel channel;
    private long sizeBytes;
    private long writtenBytes;
    private boolean closed;

    /** Takes over one use of the slot. */
    CacheFile(CacheSpace space, CacheSpace.Slot slot) {
        this.space = space;
        this.slot = slot;
        try {
            channel = FileChannel.open(
                    space.pathOf(slot), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            sizeBytes = channel.size();
            writtenBytes = sizeBytes;
        } catch (IOException e) {
            space.release(slot);
            throw failure(e);
        }
    }

    public long sizeBytes() {
        return sizeBytes;
    }

    /** Reads what there is at that place, which another hold may have appended, or returns -1 at the end. */
    public int read(ByteBuffer into, long position) {
        try {
            return channel.read(into, position);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** False if the file ends before the buffer is full. */
    public boolean readFully(ByteBuffer into, long position) {
        int start = into.position();
        while (into.hasRemaining()) {
            if (read(into, position + into.position() - start) < 0) {
                return false;
            }
        }
        return true;
    }

    /** The file from its start. Closing the stream leaves the hold open. */
    public Bytes stream() {
        var position = new AtomicLong();
        return into -> {
            int count = read(into, position.get());
            position.addAndGet(Math.max(0, count));
            return count;
        };
    }

    /** Consumes the bytes. Zeros at the file's end can be read only after {@link #complete}. */
    public void append(ByteBuffer bytes) {
        int count = bytes.remaining();
        if (Zeros.fill(bytes)) {
            bytes.position(bytes.limit());
        } else {
            space.charge(slot, count);
            write(bytes, sizeBytes);
        }
        sizeBytes += count;
    }

    public void complete() {
        if (writtenBytes < sizeBytes) {
            write(ONE_ZERO.duplicate(), sizeBytes - 1);
        }
    }

    /** Deletes the file. Other holds can still read it. */
    public void drop() {
        space.drop(slot);
    }

    CacheSpace.Slot slot() {
        return slot;
    }

    private void write(ByteBuffer bytes, long position) {
        try {
            long at = position;
            while (bytes.hasRemaining()) {
                at += channel.write(bytes, at);
            }
            writtenBytes = at;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    static RuntimeException failure(IOException cause) {
        if (cause instanceof ClosedChannelException) {
            return new CancellationException();
        }
        String reason =
                cause instanceof FileSystemException named ? String.valueOf(named.getReason()) : cause.getMessage();
        return Failure.of(
                Failure.Kind.NO_ROOM,
                "cache-failed",
                "This node's cache cannot be used (" + reason + "). Check the disk of its data directory.");
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            IOUtils.closeQuietly(channel);
            space.release(slot);
        }
    }
}
