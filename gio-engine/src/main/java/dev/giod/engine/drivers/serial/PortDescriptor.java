package dev.giod.engine.drivers.serial;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.OpenException.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * A non-blocking descriptor of a port, for its data. jSerialComm's own write spins or blocks for as long as flow
 * control holds the port, where neither an abort nor the end of a binding could stop it.
 */
final class PortDescriptor implements AutoCloseable {
    private static final int POLLIN = 0x1;
    private static final int POLLOUT = 0x4;
    private static final int POLLERR_OR_POLLHUP = 0x18;
    private static final int POLLNVAL = 0x20;
    private static final int POLL_ENTRY_BYTES = 8;
    private static final int EVENTS_AT = 4;
    private static final int RESULT_AT = 6;
    private static final long UNPOLLABLE_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
    private static final NativeLong ONE = new NativeLong(1);
    private static final NativeLong TWO = new NativeLong(2);

    // Linux's struct termios2, as 32-bit words.
    private static final boolean HAS_TERMIOS2 = Platform.isLinux() && (Platform.isIntel() || Platform.isARM());
    private static final NativeLong TCGETS2 = new NativeLong(0x802C542AL, true);
    private static final NativeLong TCSETS2 = new NativeLong(0x402C542BL, true);
    private static final NativeLong TIOCEXCL = new NativeLong(0x540C);
    private static final NativeLong TIOCNXCL = new NativeLong(0x540D);
    private static final NativeLong TIOCGEXCL = new NativeLong(0x80045440L, true);
    private static final int TERMIOS2_WORDS = 11;
    private static final int INPUT_FLAGS_WORD = 0;
    private static final int CONTROL_FLAGS_WORD = 2;
    private static final int OUTPUT_SPEED_WORD = 10;
    private static final int IGNBRK = 0x1;
    private static final int BRKINT = 0x2;
    private static final int HUPCL = 0x400;

    private final Path node;
    private final int descriptor;
    private final int[] wakePipe;
    private final Memory entries = new Memory(2 * POLL_ENTRY_BYTES);
    private final Memory wakeByte = new Memory(1);
    /** Keeps the pipe from ever filling. */
    private final AtomicBoolean woken = new AtomicBoolean();

    private boolean hungUp;
    private boolean exclusive;

    private PortDescriptor(Path node, int descriptor, int[] wakePipe) {
        this.node = node;
        this.descriptor = descriptor;
        this.wakePipe = wakePipe;
        entries.clear();
        entries.setInt(0, descriptor);
        entries.setInt(POLL_ENTRY_BYTES, wakePipe[0]);
        entries.setShort(POLL_ENTRY_BYTES + EVENTS_AT, (short) POLLIN);
    }

    static PortDescriptor open(Path node) throws OpenException {
        int descriptor =
                SerialLibc.open(node.toString(), SerialLibc.O_RDWR | SerialLibc.O_NOCTTY | SerialLibc.O_NONBLOCK);
        if (descriptor < 0) {
            throw refusal(node, SerialLibc.errno());
        }
        var wakePipe = new int[2];
        boolean isTerminal = SerialLibc.isatty(descriptor) == 1;
        if (!isTerminal || SerialLibc.pipe(wakePipe) < 0) {
            OpenException refusal = isTerminal ? refusal(node, SerialLibc.errno()) : notOne(node);
            SerialLibc.close(descriptor);
            throw refusal;
        }
        return new PortDescriptor(node, descriptor, wakePipe);
    }

    static OpenException notOne(Path node) {
        return new OpenException(
                Reason.BAD_CONFIG, node + " is not a serial port or a pseudo-terminal: check config.path.");
    }

    static OpenException refusal(Path node, int errno) {
        if (errno == SerialLibc.EBUSY || errno == SerialLibc.EAGAIN) {
            return new OpenException(Reason.IN_USE, "Another program has locked " + node + ": close it there.");
        }
        return switch (errno) {
            case SerialLibc.EACCES, SerialLibc.EPERM ->
                new OpenException(
                        Reason.FAILED,
                        "This process has no permission for " + node + ": add its user to the port's group.");
            case SerialLibc.ENOENT, SerialLibc.ENXIO, SerialLibc.ENODEV, SerialLibc.EIO ->
                new OpenException(Reason.MISSING, "No port answers at " + node + ": check that it is plugged in.");
            default ->
                new OpenException(
                        Reason.FAILED,
                        node + " cannot be opened with this baud rate and framing: " + SerialLibc.strerror(errno)
                                + ".");
        };
    }

    /** Takes the flock. The kernel lets root open a port that is exclusive, so that flag is looked at too. */
    void lock() throws OpenException {
        var flag = new int[1];
        if (HAS_TERMIOS2 && SerialLibc.ioctl(descriptor, TIOCGEXCL, flag) == 0 && flag[0] != 0) {
            throw refusal(node, SerialLibc.EBUSY);
        }
        if (SerialLibc.flock(descriptor, SerialLibc.LOCK_EX_NB) < 0) {
            throw refusal(node, SerialLibc.errno());
        }
    }

    /** From now on the kernel refuses every open but root's. */
    void makeExclusive() {
        exclusive = HAS_TERMIOS2 && SerialLibc.ioctl(descriptor, TIOCEXCL, new int[1]) == 0;
    }

    /** Returns what puts the port's present settings back. */
    Runnable rememberSettings() throws IOException {
        if (!HAS_TERMIOS2) {
            return () -> {};
        }
        int[] termios = termios();
        return () -> SerialLibc.ioctl(descriptor, TCSETS2, termios);
    }

    boolean await(boolean forRoom, int timeoutMillis) throws IOException {
        entries.setShort(EVENTS_AT, (short) (forRoom ? POLLIN | POLLOUT : POLLIN));
        if (counted(SerialLibc.poll(entries, TWO, timeoutMillis)) == 0) {
            return false;
        }
        if (entries.getShort(POLL_ENTRY_BYTES + RESULT_AT) != 0) {
            SerialLibc.read(wakePipe[0], wakeByte, ONE);
            woken.set(false);
        }
        int result = entries.getShort(RESULT_AT);
        if ((result & POLLNVAL) != 0) {
            // macOS cannot poll a device, so there the port is tried at intervals.
            LockSupport.parkNanos(UNPOLLABLE_WAIT_NANOS);
            return forRoom;
        }
        hungUp = (result & POLLERR_OR_POLLHUP) != 0;
        return (result & POLLOUT) != 0;
    }

    void wake() {
        if (!woken.getAndSet(true)) {
            SerialLibc.write(wakePipe[1], wakeByte, ONE);
        }
    }

    void read(ByteBuffer into) throws IOException {
        int count = counted(SerialLibc.read(descriptor, addressOf(into), new NativeLong(into.remaining()))
                .intValue());
        if (count == 0 && hungUp) {
            throw new IOException(node + " has gone: it was unplugged, or its other end was closed.");
        }
        into.position(into.position() + count);
    }

    void write(ByteBuffer from) throws IOException {
        int count = counted(SerialLibc.write(descriptor, addressOf(from), new NativeLong(from.remaining()))
                .intValue());
        from.position(from.position() + count);
    }

    void dropUnsent() {
        SerialLibc.tcflush(descriptor, SerialLibc.TCOFLUSH);
    }

    /**
     * Changes two of jSerialComm's choices. A break from the board must not empty the port's queues, and closing the
     * port must not drop DTR, or a restart of the service would reset boards.
     */
    void protectData() throws IOException {
        if (HAS_TERMIOS2) {
            int[] termios = termios();
            termios[INPUT_FLAGS_WORD] = (termios[INPUT_FLAGS_WORD] & ~BRKINT) | IGNBRK;
            termios[CONTROL_FLAGS_WORD] &= ~HUPCL;
            counted(SerialLibc.ioctl(descriptor, TCSETS2, termios));
        }
    }

    /** The rate that the kernel's driver chose, where it can be asked. */
    OptionalInt baud() throws IOException {
        return HAS_TERMIOS2 ? OptionalInt.of(termios()[OUTPUT_SPEED_WORD]) : OptionalInt.empty();
    }

    @Override
    public void close() {
        if (exclusive) {
            SerialLibc.ioctl(descriptor, TIOCNXCL, new int[1]);
        }
        SerialLibc.close(descriptor);
        SerialLibc.close(wakePipe[0]);
        SerialLibc.close(wakePipe[1]);
        entries.close();
        wakeByte.close();
    }

    private int[] termios() throws IOException {
        var termios = new int[TERMIOS2_WORDS];
        counted(SerialLibc.ioctl(descriptor, TCGETS2, termios));
        return termios;
    }

    /** A call's count, which is 0 if it would have had to wait. */
    private int counted(int result) throws IOException {
        int errno = SerialLibc.errno();
        if (result < 0 && errno != SerialLibc.EAGAIN && errno != SerialLibc.EINTR) {
            throw new IOException(node + " has gone: " + SerialLibc.strerror(errno) + ".");
        }
        return Math.max(result, 0);
    }

    private static Pointer addressOf(ByteBuffer direct) {
        return Native.getDirectBufferPointer(direct).share(direct.position());
    }
}
