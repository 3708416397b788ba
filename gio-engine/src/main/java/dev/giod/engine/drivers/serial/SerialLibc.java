package dev.giod.engine.drivers.serial;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** The calls on a terminal that the JDK lacks. Each returns -1 for a failure, with its cause in {@link #errno}. */
final class SerialLibc {
    static final int EPERM = 1;
    static final int ENOENT = 2;
    static final int ESRCH = 3;
    static final int EINTR = 4;
    static final int EIO = 5;
    static final int ENXIO = 6;
    static final int EACCES = 13;
    static final int EBUSY = 16;
    static final int ENODEV = 19;
    static final int EAGAIN = Platform.isMac() ? 35 : 11;

    static final int O_RDWR = 2;
    static final int O_NOCTTY = Platform.isMac() ? 0x20000 : 0x100;
    static final int O_NONBLOCK = Platform.isMac() ? 0x4 : 0x800;
    static final int LOCK_EX_NB = 2 | 4;
    static final int TCOFLUSH = Platform.isMac() ? 2 : 1;

    static {
        Native.register(SerialLibc.class, Platform.C_LIBRARY_NAME);
    }

    private SerialLibc() {}

    static int errno() {
        return Native.getLastError();
    }

    static native String strerror(int errno);

    static native int open(String path, int flags);

    static native int close(int descriptor);

    static native int isatty(int descriptor);

    static native int flock(int descriptor, int operation);

    static native int kill(int process, int signal);

    static native int pipe(int[] descriptors);

    static native int poll(Pointer entries, NativeLong count, int timeoutMillis);

    static native NativeLong read(int descriptor, Pointer into, NativeLong length);

    static native NativeLong write(int descriptor, Pointer from, NativeLong length);

    static native int tcflush(int descriptor, int queue);

    static native int ioctl(int descriptor, NativeLong request, int[] argument);
}
