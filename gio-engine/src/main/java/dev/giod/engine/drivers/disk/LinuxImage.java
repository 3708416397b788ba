package dev.giod.engine.drivers.disk;

import dev.giod.engine.channel.Extent;
import dev.giod.engine.drivers.disk.Libc.Calls;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** An image file on Linux. */
final class LinuxImage extends LinuxMedium {
    private static final int STATFS_LONGS = 16;

    private final boolean alwaysInMemory;
    private volatile boolean hasNoWaitReads = true;

    private LinuxImage(Descriptor file, boolean alwaysInMemory) throws IOException {
        super(file, AlignedBuffer.ALIGNMENT_BYTES);
        this.alwaysInMemory = alwaysInMemory;
    }

    static LinuxImage open(Inode checked, boolean readOnly) throws IOException {
        Descriptor file = checked.open(readOnly ? Libc.O_RDONLY : Libc.O_RDWR);
        try {
            lock(file, checked.path(), readOnly);
            return new LinuxImage(file, isAlwaysInMemory(file));
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** Linux has two kinds of lock that ignore each other. giod and flock(1) honour the first, and QEMU the second. */
    private static void lock(Descriptor file, Path path, boolean readOnly) throws IOException {
        long[] wholeFile = {readOnly ? Libc.F_RDLCK : Libc.F_WRLCK, 0, 0, 0};
        try {
            file.callIfSupported("flock", fd -> Calls.flock(fd, Libc.LOCK_EX | Libc.LOCK_NB));
            file.callIfSupported("fcntl", fd -> Calls.fcntl(fd, Libc.F_OFD_SETLK, wholeFile));
        } catch (ErrnoException e) {
            if (e.isAnyOf(ErrnoException.EAGAIN, ErrnoException.EACCES)) {
                throw DiskFailures.locked(path);
            }
            // NFS makes the first kind from the second, and gives an exclusive one only to a writer.
            if (!(readOnly && e.isAnyOf(ErrnoException.EBADF))) {
                throw e;
            }
        }
    }

    /** tmpfs has no RWF_NOWAIT, but a read of it can wait only for swap. */
    private static boolean isAlwaysInMemory(Descriptor file) throws IOException {
        long[] statfs = new long[STATFS_LONGS];
        file.call("fstatfs", fd -> Calls.fstatfs(fd, statfs));
        return statfs[0] == Libc.TMPFS_MAGIC && !new Sysfs(Path.of("/")).hasSwap();
    }

    @Override
    public boolean tryRead(long offset, ByteBuffer into) {
        if (!alwaysInMemory && !hasNoWaitReads) {
            return false;
        }
        try {
            file.read(offset, alwaysInMemory ? 0 : Libc.RWF_NOWAIT, into);
            return !into.hasRemaining();
        } catch (IOException e) {
            // Mostly the bytes are not cached. The ordinary read meets any real fault again, and reports it.
            if (e instanceof ErrnoException errno && errno.isUnsupported()) {
                hasNoWaitReads = false;
            }
            return false;
        }
    }

    @Override
    public boolean zero(long offset, long length) throws IOException {
        checkUnchanged();
        if (!punchHole(offset, length)) {
            return false;
        }
        writeBack.changed(0);
        return true;
    }

    @Override
    public boolean discard(long offset, long length) throws IOException {
        return zero(offset, length);
    }

    @Override
    public Extent extentAt(long offset, long length) throws IOException {
        // Past the end of a file that has shrunk, everything would look like a hole.
        checkUnchanged();
        try {
            long data = file.call("lseek", fd -> Calls.lseek(fd, offset, Libc.SEEK_DATA));
            if (data > offset) {
                return new Extent(offset, Math.min(length, data - offset), true);
            }
            long hole = file.call("lseek", fd -> Calls.lseek(fd, offset, Libc.SEEK_HOLE));
            return new Extent(offset, hole > offset ? Math.min(length, hole - offset) : length, false);
        } catch (ErrnoException e) {
            boolean noMoreData = e.isAnyOf(ErrnoException.ENXIO);
            if (noMoreData || e.isUnsupported()) {
                return new Extent(offset, length, noMoreData);
            }
            throw e;
        }
    }
}
