package dev.giod.engine.drivers.disk;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.util.Optional;

/** The Linux calls that the JDK lacks. Layouts and constants are those of amd64 and arm64, and of no other machine. */
final class Libc {
    private static final boolean ARM = "aarch64".equals(Platform.ARCH);

    static final int O_RDONLY = 0;
    static final int O_RDWR = 2;
    static final int O_EXCL = 0x80;
    static final int O_NONBLOCK = 0x800;
    static final int O_CLOEXEC = 0x8_0000;
    static final int O_PATH = 0x20_0000;
    static final int O_DIRECT = ARM ? 0x1_0000 : 0x4000;

    static final int SEEK_END = 2;
    static final int SEEK_DATA = 3;
    static final int SEEK_HOLE = 4;
    static final int LOCK_SH = 1;
    static final int LOCK_EX = 2;
    static final int LOCK_NB = 4;
    static final int F_OFD_SETLK = 37;
    static final int F_RDLCK = 0;
    static final int F_WRLCK = 1;
    static final int RWF_NOWAIT = 8;
    static final int FALLOC_FL_KEEP_SIZE = 1;
    static final int FALLOC_FL_PUNCH_HOLE = 2;
    static final int SYNC_FILE_RANGE_WAIT_BEFORE = 1;
    static final int SYNC_FILE_RANGE_WRITE = 2;
    static final int POSIX_FADV_DONTNEED = 4;
    static final int IOV_MAX = 1024;
    static final int AT_FDCWD = -100;
    static final int STATX_BTIME = 0x800;
    static final long TMPFS_MAGIC = 0x0102_1994;

    static final long SG_IO = 0x2285;
    static final long LOOP_GET_STATUS64 = 0x4C05;
    static final long BLKSSZGET = 0x1268;
    static final long BLKDISCARD = 0x1277;
    static final long BLKZEROOUT = 0x127f;
    static final long BLKGETDISKSEQ = 0x8008_1280L;

    private static final Optional<String> UNAVAILABLE = link();

    private Libc() {}

    /** Why these calls cannot be used here, if they cannot. */
    static Optional<String> unavailable() {
        return UNAVAILABLE;
    }

    private static Optional<String> link() {
        if (!Platform.isLinux() || !(ARM || "x86-64".equals(Platform.ARCH))) {
            return Optional.of("this node is not Linux on amd64 or arm64");
        }
        try {
            Native.register(Calls.class, Platform.C_LIBRARY_NAME);
            return Optional.empty();
        } catch (LinkageError e) {
            return Optional.of("native calls failed to load; they need a writable, executable temporary folder: " + e);
        }
    }

    /** Each returns -1 on failure and leaves the cause in {@link Native#getLastError}. Structures are long arrays. */
    static final class Calls {
        private Calls() {}

        static native int open(String path, int flags);

        static native int close(int fd);

        static native long pread(int fd, long address, long length, long offset);

        static native long preadv2(int fd, long[] vectors, int count, long offset, int flags);

        static native long pwritev(int fd, long[] vectors, int count, long offset);

        static native long lseek(int fd, long offset, int whence);

        static native int fdatasync(int fd);

        static native int sync_file_range(int fd, long offset, long length, int flags);

        static native int fallocate(int fd, int mode, long offset, long length);

        /** Unlike the rest, returns its error number. */
        static native int posix_fadvise(int fd, long offset, long length, int advice);

        static native int ioctl(int fd, long request, long[] argument);

        static native int flock(int fd, int operation);

        static native int fcntl(int fd, int command, long[] argument);

        static native int fstatfs(int fd, long[] result);

        static native int statx(int directory, String path, int flags, int mask, long[] result);

        static native String strerror(int errno);
    }
}
