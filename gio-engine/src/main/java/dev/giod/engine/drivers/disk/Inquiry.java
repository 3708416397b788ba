package dev.giod.engine.drivers.disk;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import dev.giod.engine.drivers.disk.Libc.Calls;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;

/** Asks a SCSI disk for its serial number, which {@code usb-storage} never does. That takes no capability. */
final class Inquiry {
    private static final byte INQUIRY = 0x12;
    private static final byte LIST_PAGE = 0;
    private static final byte SERIAL_PAGE = (byte) 0x80;
    private static final int COMMAND_BYTES = 6;
    private static final int PAGE_BYTES = 252;
    private static final int HEADER_BYTES = 4;
    private static final int TIMEOUT_MILLIS = 5_000;
    private static final long FROM_DEVICE = -3;
    private static final int REQUEST_LONGS = 11;

    private Inquiry() {}

    /** Empty if the bridge does not answer. It throws only if the node cannot be opened. */
    static Optional<String> serial(Inode node) throws IOException {
        if (Libc.unavailable().isPresent()) {
            return Optional.empty();
        }
        try (Descriptor disk = node.open(Libc.O_RDONLY | Libc.O_NONBLOCK)) {
            byte[] pages = page(disk, LIST_PAGE);
            return IntStream.range(0, pages.length).anyMatch(i -> pages[i] == SERIAL_PAGE)
                    ? Sysfs.printable(new String(page(disk, SERIAL_PAGE), StandardCharsets.US_ASCII))
                    : Optional.empty();
        }
    }

    /** The body of a page of vital product data, or nothing. */
    private static byte[] page(Descriptor disk, byte code) {
        try (var command = new Memory(COMMAND_BYTES);
                var reply = new Memory(PAGE_BYTES)) {
            command.write(0, new byte[] {INQUIRY, 1, code, 0, (byte) PAGE_BYTES, 0}, 0, COMMAND_BYTES);
            reply.clear();
            // struct sg_io_hdr
            long[] request = new long[REQUEST_LONGS];
            request[0] = 'S' | (FROM_DEVICE << 32);
            request[1] = COMMAND_BYTES | ((long) PAGE_BYTES << 32);
            request[2] = Pointer.nativeValue(reply);
            request[3] = Pointer.nativeValue(command);
            request[5] = TIMEOUT_MILLIS;
            disk.call("ioctl", fd -> Calls.ioctl(fd, Libc.SG_IO, request));
            boolean failed = (request[10] & 1) != 0;
            // Some bridges give their standard answer to any INQUIRY. Its third byte is a version, and not 0.
            if (failed || reply.getByte(1) != code || reply.getByte(2) != 0) {
                return new byte[0];
            }
            return reply.getByteArray(HEADER_BYTES, Math.min(reply.getByte(3) & 0xFF, PAGE_BYTES - HEADER_BYTES));
        } catch (IOException e) {
            return new byte[0];
        }
    }
}
