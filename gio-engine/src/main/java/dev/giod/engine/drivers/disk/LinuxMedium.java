package dev.giod.engine.drivers.disk;

import dev.giod.engine.drivers.disk.Libc.Calls;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What an image file and a block device have in common on Linux: the data moves with no copy in the JVM. */
abstract sealed class LinuxMedium implements DiskMedium permits LinuxImage, LinuxBlockDevice {
    final Descriptor file;
    final WriteBack writeBack = new WriteBack(this::startWindow, this::syncAll);

    private final long sizeBytes;
    private final int sectorBytes;
    private final @Nullable Descriptor direct;
    private final @Nullable DirectReader directReader;

    /** Owns {@code file} once this returns. */
    LinuxMedium(Descriptor file, int sectorBytes) throws IOException {
        this.file = file;
        this.sectorBytes = sectorBytes;
        sizeBytes = file.sizeBytes();
        // Now and not on first use: after an unplugging, the same device number can lead to another disk.
        Descriptor opened = openDirect(file);
        direct = opened;
        directReader = opened == null ? null : new DirectReader((at, into) -> opened.read(at, 0, into), sectorBytes);
    }

    private static @Nullable Descriptor openDirect(Descriptor file) throws IOException {
        try {
            return Descriptor.open(file.path(), Libc.O_RDONLY | Libc.O_DIRECT);
        } catch (ErrnoException e) {
            if (e.isUnsupported()) {
                return null;
            }
            throw e;
        }
    }

    @Override
    public long sizeBytes() {
        return sizeBytes;
    }

    @Override
    public int sectorBytes() {
        return sectorBytes;
    }

    @Override
    public void checkUnchanged() throws IOException {
        DiskFailures.requireSize(sizeBytes, file.sizeBytes());
    }

    @Override
    public void read(long offset, ByteBuffer... into) throws IOException {
        file.readFully(offset, into);
    }

    @Override
    public void readMedium(long offset, ByteBuffer into) throws IOException {
        int start = into.position();
        if (directReader != null) {
            try {
                // The kernel first writes out what is dirty in the range.
                directReader.read(offset, into);
                return;
            } catch (ErrnoException e) {
                // Some file systems take O_DIRECT at open and refuse it here.
                if (!e.isUnsupported()) {
                    throw e;
                }
            }
        }
        writeBack.settle();
        dropCache();
        file.readFully(offset, into.position(start));
    }

    @Override
    public void write(long offset, ByteBuffer... from) throws IOException {
        checkUnchanged();
        long length = Descriptor.remaining(from);
        file.writeFully(offset, from);
        writeBack.changed(length);
    }

    @Override
    public void flush() throws IOException {
        writeBack.flush();
        // Afterwards: a medium that has gone takes its dirty pages with it, and the sync then has nothing to fail on.
        checkUnchanged();
    }

    @Override
    public void close() {
        if (direct != null) {
            direct.close();
        }
        file.close();
    }

    /** Frees a range so that it reads as zeros, if that can be done without writing them. */
    final boolean punchHole(long offset, long length) throws IOException {
        int mode = Libc.FALLOC_FL_PUNCH_HOLE | Libc.FALLOC_FL_KEEP_SIZE;
        return file.callIfSupported("fallocate", fd -> Calls.fallocate(fd, mode, offset, length));
    }

    private void startWindow() throws IOException {
        int flags = Libc.SYNC_FILE_RANGE_WAIT_BEFORE | Libc.SYNC_FILE_RANGE_WRITE;
        file.callIfSupported("write-back", fd -> Calls.sync_file_range(fd, 0, 0, flags));
    }

    private void syncAll() throws IOException {
        try {
            file.call("fdatasync", Calls::fdatasync);
        } catch (ErrnoException e) {
            // Otherwise reads would go on showing bytes that never reached the medium.
            dropCache();
            throw e;
        }
    }

    private void dropCache() throws IOException {
        file.call("fadvise", fd -> Calls.posix_fadvise(fd, 0, 0, Libc.POSIX_FADV_DONTNEED));
    }
}
