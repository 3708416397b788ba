package dev.giod.cli.transfer;

import static java.util.Objects.requireNonNull;

import dev.giod.cli.client.BulkBuffers;
import dev.giod.image.Sha256;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pipe, with its latest bytes kept in a ring of blocks, so that what a broken upload lost can be sent again. */
final class PipedImage extends LocalImage {
    /** More than the sockets and the node can have in flight. */
    static final int KEPT_BYTES = 64 << 20;

    private static final int BLOCK_BYTES = 1 << 20;
    /** One is being filled. */
    private static final int BLOCKS = KEPT_BYTES / BLOCK_BYTES + 1;

    private final ReadableByteChannel pipe;
    private final List<ByteBuffer> ring = new ArrayList<>();
    /** Of the bytes that have left the ring. It is made when it is needed, since that takes milliseconds. */
    private @Nullable MessageDigest digest;

    private volatile long firstKept;
    private volatile long takenBytes;
    private volatile boolean ended;

    PipedImage(String name, ReadableByteChannel pipe) {
        super(name);
        this.pipe = pipe;
    }

    @Override
    long sizeBytes() {
        return ended ? takenBytes : UNKNOWN_SIZE;
    }

    @Override
    boolean canGoBackTo(long position) {
        return position >= firstKept;
    }

    /** The thread of a broken upload may still be in here. What it takes from the pipe is kept for the next. */
    @Override
    synchronized int read(ByteBuffer into, long position) throws IOException {
        if (!canGoBackTo(position)) {
            throw new IOException("A pipe cannot be read again");
        }
        if (position == takenBytes && (ended || !take())) {
            return -1;
        }
        ByteBuffer kept = keptFrom(position);
        int count = Math.min(kept.remaining(), into.remaining());
        into.put(kept.limit(count));
        return count;
    }

    @Override
    synchronized String sha256() {
        while (firstKept < takenBytes) {
            dropFirstBlock();
        }
        return HexFormat.of().formatHex(requireNonNull(digest).digest());
    }

    private synchronized boolean take() throws IOException {
        if (takenBytes - firstKept == (long) BLOCKS * BLOCK_BYTES) {
            dropFirstBlock();
        } else if (takenBytes == (long) ring.size() * BLOCK_BYTES) {
            ring.add(BulkBuffers.allocate(BLOCK_BYTES));
        }
        int count = pipe.read(restOfBlock(takenBytes));
        takenBytes += Math.max(0, count);
        ended = count < 0;
        return !ended;
    }

    private synchronized void dropFirstBlock() {
        if (digest == null) {
            digest = Sha256.algorithm("SHA-256");
        }
        ByteBuffer first = keptFrom(firstKept);
        firstKept += first.remaining();
        digest.update(first);
    }

    private ByteBuffer keptFrom(long position) {
        ByteBuffer rest = restOfBlock(position);
        return rest.limit((int) Math.min(rest.capacity(), takenBytes - position));
    }

    private ByteBuffer restOfBlock(long position) {
        int at = (int) (position % BLOCK_BYTES);
        return ring.get((int) (position / BLOCK_BYTES % BLOCKS)).slice(at, BLOCK_BYTES - at);
    }
}
