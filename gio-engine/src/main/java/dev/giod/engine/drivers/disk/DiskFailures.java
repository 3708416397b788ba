package dev.giod.engine.drivers.disk;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.OpenException.Reason;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts the system's errors in the engine's terms, and keeps the host's troubles apart from the hardware's. */
final class DiskFailures {
    private DiskFailures() {}

    /**
     * A fault of the hardware stays a plain exception, so that the engine probes for a pulled cable before blaming it.
     *
     * @param action what failed, such as "Reading from byte 512"
     */
    static IOException ofCall(String action, IOException cause) {
        if (cause instanceof DeviceException || cause instanceof OpenException) {
            return cause;
        }
        String failed = action + " failed (" + cause.getMessage() + ")";
        if (isFull(cause)) {
            return hostFull(failed);
        }
        if (cause instanceof EOFException || cause instanceof ClosedChannelException) {
            return DeviceException.unplugged(failed + ": the disk is gone or has shrunk.");
        }
        if (!(cause instanceof ErrnoException errno) || isMediumError(errno)) {
            return new IOException(failed + ".", cause);
        }
        if (errno.isAnyOf(ErrnoException.ENODEV, ErrnoException.ENXIO, ErrnoException.ENOMEDIUM)) {
            return DeviceException.unplugged(failed + ": the disk is gone.");
        }
        if (errno.isAnyOf(ErrnoException.EPERM, ErrnoException.EROFS)) {
            return new DeviceException(Status.NOT_SUPPORTED, failed + ": the disk has become write-protected.");
        }
        return new DeviceException(Status.RESOURCE_UNAVAIL, failed + ": the fault is the node's, not the disk's.");
    }

    static DeviceException hostFull(String failed) {
        return new DeviceException(
                Status.DATA_OVERRUN, failed + ": the host's disk under this device is full. Free some space.");
    }

    static boolean isHardware(IOException cause) {
        return !(cause instanceof OpenException || ofCall("A call", cause) instanceof DeviceException);
    }

    static OpenException ofOpen(Path path, IOException cause) {
        if (cause instanceof OpenException known) {
            return known;
        }
        int errno = cause instanceof ErrnoException failed ? failed.errno() : errnoOf(cause);
        return switch (errno) {
            case ErrnoException.ENOENT, ErrnoException.ENXIO, ErrnoException.ENODEV, ErrnoException.ENOMEDIUM ->
                new OpenException(Reason.MISSING, "There is no disk at " + path + ": plug it in.", cause);
            case ErrnoException.EBUSY, ErrnoException.ETXTBSY ->
                new OpenException(
                        Reason.IN_USE,
                        path + " is in use: it, a partition of it or the disk that it is part of is mounted, is held"
                                + " by another program, or is already a device. Unmount or release it first.",
                        cause);
            case ErrnoException.EROFS ->
                new OpenException(
                        Reason.FAILED, path + " is write-protected: unlock it, or set config.readOnly.", cause);
            case ErrnoException.EACCES, ErrnoException.EPERM ->
                new OpenException(
                        Reason.FAILED,
                        "giod has no permission to open " + path + ": give its user access, or set config.readOnly"
                                + " if it may only read.",
                        cause);
            default -> new OpenException(Reason.FAILED, path + " could not be opened (" + cause + ").", cause);
        };
    }

    static OpenException locked(Path path) {
        return new OpenException(
                Reason.IN_USE, path + " is locked by another device, another giod or another program: release it.");
    }

    static void requireSize(long expectedBytes, long foundBytes) throws DeviceException {
        if (foundBytes != expectedBytes) {
            throw DeviceException.unplugged(
                    "The disk's size has changed from " + expectedBytes + " to " + foundBytes + " bytes.");
        }
    }

    private static int errnoOf(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return ErrnoException.ENOENT;
        }
        return cause instanceof AccessDeniedException ? ErrnoException.EACCES : 0;
    }

    private static boolean isFull(IOException cause) {
        if (cause instanceof ErrnoException errno) {
            return errno.isAnyOf(ErrnoException.ENOSPC, ErrnoException.EDQUOT);
        }
        // The JDK keeps only the text of an error.
        String text = String.valueOf(cause.getMessage());
        return text.contains("No space left") || text.contains("quota exceeded");
    }

    /** What the block layer makes of medium, target, protection and time-out errors. */
    private static boolean isMediumError(ErrnoException errno) {
        return errno.isAnyOf(
                ErrnoException.EIO,
                ErrnoException.ENODATA,
                ErrnoException.EREMOTEIO,
                ErrnoException.EILSEQ,
                ErrnoException.EBADMSG,
                ErrnoException.ETIMEDOUT);
    }
}
