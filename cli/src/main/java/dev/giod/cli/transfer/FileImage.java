package dev.giod.cli.transfer;

import dev.giod.cli.client.BulkBuffers;
import dev.giod.cli.client.HttpExchange.Source;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.image.Format;
import dev.giod.image.Sha256;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A file or a block device, which can be read again from any place. */
final class FileImage extends LocalImage {
    private static final int HASH_BYTES = 256 << 10;

    private final FileChannel channel;
    private final long start;
    private final long sizeBytes;
    private @Nullable String sha256;

    FileImage(String name, FileChannel channel) throws IOException {
        super(name);
        this.channel = channel;
        // A file on standard input may have been read in part.
        this.start = channel.position();
        this.sizeBytes = channel.size() - start;
    }

    @Override
    long sizeBytes() {
        return sizeBytes;
    }

    @Override
    boolean canGoBackTo(long position) {
        return true;
    }

    @Override
    int read(ByteBuffer into, long position) throws IOException {
        if (position >= sizeBytes) {
            return -1;
        }
        into.limit(into.position() + (int) Math.min(into.remaining(), sizeBytes - position));
        int count = channel.read(into, start + position);
        boolean last = position + count == sizeBytes;
        if (count < 0 || (last && channel.size() != start + sizeBytes)) {
            throw new Failure(
                    ExitStatus.LOCAL_FILE,
                    "The size of " + name() + " changed while it was read: flash it again when it is whole.");
        }
        return count;
    }

    @Override
    synchronized String sha256() {
        if (sha256 == null) {
            var digest = new Sha256();
            var buffer = BulkBuffers.allocate(HASH_BYTES);
            for (Source all = from(new AtomicLong()); all.read(buffer.clear()) >= 0; ) {
                digest.add(buffer.flip());
            }
            sha256 = digest.finish();
        }
        return sha256;
    }

    /** A fixed VHD shows only at its end. */
    @Override
    boolean isPacked() {
        var footer = ByteBuffer.allocate(Format.VHD_FOOTER_BYTES);
        return super.isPacked()
                || (sizeBytes >= footer.capacity()
                        && from(new AtomicLong(sizeBytes - footer.capacity())).read(footer) > 0
                        && Format.isVhdFooter(footer, 0));
    }
}
