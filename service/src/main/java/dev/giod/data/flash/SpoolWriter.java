package dev.giod.data.flash;

import dev.giod.data.cache.CacheFile;
import dev.giod.data.unpack.ExtentSink;
import dev.giod.data.unpack.Unpacked;
import java.nio.ByteBuffer;

/** Appends extents to a {@link Spool}, with neighbouring runs of one kind joined. */
final class SpoolWriter implements ExtentSink {
    /** A longer run is not held back, so that devices can zero it meanwhile. */
    private static final long MAX_HELD_BYTES = 8L << 20;
    /** Readers are woken this seldom, since there may be many. */
    private static final long STEP_BYTES = 1L << 20;

    private final Spool spool;
    private final CacheFile file;
    private final ByteBuffer header = ByteBuffer.allocate(Spool.HEADER_BYTES);
    private byte heldKind;
    private long heldBytes;
    private long imageBytes;
    private long toldBytes;

    SpoolWriter(Spool spool, CacheFile file) {
        this.spool = spool;
        this.file = file;
    }

    @Override
    public void size(long totalBytes) {
        spool.size(totalBytes);
    }

    @Override
    public void data(ByteBuffer bytes) {
        release();
        appendHeader(Spool.DATA, bytes.remaining());
        file.append(bytes);
        if (file.sizeBytes() - toldBytes >= STEP_BYTES) {
            tell();
        }
    }

    @Override
    public void zeros(long length) {
        hold(Spool.ZEROS, length);
    }

    @Override
    public void any(long length) {
        hold(Spool.ANY, length);
    }

    void finish(Unpacked found) {
        release();
        tell();
        spool.finish(found, imageBytes);
    }

    private void hold(byte kind, long length) {
        if (kind != heldKind) {
            release();
        }
        heldKind = kind;
        heldBytes += length;
        if (heldBytes >= MAX_HELD_BYTES) {
            release();
            tell();
        }
    }

    private void release() {
        if (heldBytes > 0) {
            appendHeader(heldKind, heldBytes);
            heldBytes = 0;
        }
    }

    private void appendHeader(byte kind, long length) {
        file.append(header.clear().put(kind).putLong(length).flip());
        imageBytes += length;
    }

    private void tell() {
        file.complete();
        toldBytes = file.sizeBytes();
        spool.stored(toldBytes);
    }
}
