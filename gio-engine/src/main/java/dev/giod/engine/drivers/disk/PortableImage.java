package dev.giod.engine.drivers.disk;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** An image file through the JDK alone, for systems other than Linux. */
final class PortableImage implements DiskMedium {
    private static final int ZERO_STEP_BYTES = 256 << 10;

    private final FileChannel file;
    private final @Nullable FileChannel direct;
    private final long sizeBytes;
    private final int blockBytes;
    private final WriteBack writeBack = new WriteBack(this::force, this::force);

    private PortableImage(FileChannel file, Path path) throws IOException {
        this.file = file;
        sizeBytes = file.size();
        blockBytes = (int) Math.max(Files.getFileStore(path).getBlockSize(), AlignedBuffer.ALIGNMENT_BYTES);
        direct = openDirect(path);
    }

    static PortableImage open(Inode checked, boolean readOnly) throws IOException {
        Path path = checked.path();
        OpenOption access = readOnly ? StandardOpenOption.READ : StandardOpenOption.WRITE;
        FileChannel file = FileChannel.open(path, StandardOpenOption.READ, access, LinkOption.NOFOLLOW_LINKS);
        Closeable opened = file;
        try {
            if (file.tryLock(0, Long.MAX_VALUE, readOnly) == null) {
                throw DiskFailures.locked(path);
            }
            var image = new PortableImage(file, path);
            opened = image;
            checked.requireSame(path.toRealPath(), Inode.of(path));
            return image;
        } catch (IOException | OverlappingFileLockException e) {
            opened.close();
            throw e instanceof IOException cause ? cause : DiskFailures.locked(path);
        }
    }

    private static @Nullable FileChannel openDirect(Path path) {
        try {
            // By name, because it is in a module that a trimmed runtime may lack.
            var option = (OpenOption) Class.forName("com.sun.nio.file.ExtendedOpenOption")
                    .getField("DIRECT")
                    .get(null);
            return FileChannel.open(path, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS, option);
        } catch (IOException | ReflectiveOperationException | UnsupportedOperationException e) {
            return null;
        }
    }

    @Override
    public long sizeBytes() {
        return sizeBytes;
    }

    @Override
    public int sectorBytes() {
        return AlignedBuffer.ALIGNMENT_BYTES;
    }

    @Override
    public void checkUnchanged() throws IOException {
        DiskFailures.requireSize(sizeBytes, file.size());
    }

    @Override
    public void read(long offset, ByteBuffer... into) throws IOException {
        long at = offset;
        for (ByteBuffer part : into) {
            while (part.hasRemaining()) {
                int count = file.read(part, at);
                if (count < 0) {
                    throw new EOFException("it ends before byte " + at);
                }
                at += count;
            }
        }
    }

    @Override
    public void readMedium(long offset, ByteBuffer into) throws IOException {
        FileChannel uncached = direct;
        if (uncached == null || blockBytes != AlignedBuffer.ALIGNMENT_BYTES) {
            writeBack.settle();
            read(offset, into);
        } else {
            new DirectReader((at, block) -> uncached.read(block, at), blockBytes).read(offset, into);
        }
    }

    @Override
    public void write(long offset, ByteBuffer... from) throws IOException {
        checkUnchanged();
        long at = offset;
        for (ByteBuffer part : from) {
            while (part.hasRemaining()) {
                at += file.write(part, at);
            }
        }
        writeBack.changed(at - offset);
    }

    /** The JDK cannot make holes. Writing only where there is data at least keeps those that the image has. */
    @Override
    public boolean zero(long offset, long length) throws IOException {
        var zeros = ByteBuffer.allocate((int) Math.min(length, ZERO_STEP_BYTES));
        var found = ByteBuffer.allocate(zeros.capacity());
        for (long done = 0; done < length; done += ZERO_STEP_BYTES) {
            int step = (int) Math.min(ZERO_STEP_BYTES, length - done);
            read(offset + done, found.clear().limit(step));
            if (!found.flip().equals(zeros.clear().limit(step))) {
                write(offset + done, zeros);
            }
        }
        return true;
    }

    @Override
    public void flush() throws IOException {
        writeBack.flush();
        checkUnchanged();
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (direct != null) {
                direct.close();
            }
        }
    }

    private void force() throws IOException {
        file.force(false);
    }
}
