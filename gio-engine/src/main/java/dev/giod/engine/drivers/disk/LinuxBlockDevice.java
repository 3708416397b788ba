package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.drivers.disk.Libc.Calls;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/** A block device, held with O_EXCL: while it is open, the kernel lets nothing mount it or any part of it. */
final class LinuxBlockDevice extends LinuxMedium {
    private final long diskSequence;
    private final List<Descriptor> backing;
    private volatile boolean gone;

    private LinuxBlockDevice(Descriptor file, long diskSequence, List<Descriptor> backing) throws IOException {
        super(file, logicalSectorBytes(file));
        this.diskSequence = diskSequence;
        this.backing = backing;
    }

    /** @param backingFile what a loop device is attached to */
    static LinuxBlockDevice open(Inode checked, Optional<Inode> backingFile, boolean readOnly) throws IOException {
        Descriptor file = checked.open((readOnly ? Libc.O_RDONLY : Libc.O_RDWR) | Libc.O_EXCL);
        List<Descriptor> backing = List.of();
        try {
            if (backingFile.isPresent()) {
                backing = hold(backingFile.get());
            }
            forgetEarlierFailure(file);
            return new LinuxBlockDevice(file, diskSequence(file), backing);
        } catch (IOException e) {
            backing.forEach(Descriptor::close);
            file.close();
            throw e;
        }
    }

    /**
     * Linux keeps a failed write-back that nobody has asked about for the next opener, even if the card has changed
     * since. Waiting for write-back takes that report, and sends the drive no command.
     */
    private static void forgetEarlierFailure(Descriptor file) {
        try {
            file.call("write-back", fd -> Calls.sync_file_range(fd, 0, 0, Libc.SYNC_FILE_RANGE_WAIT_BEFORE));
        } catch (IOException earlier) {
            // It is about no write of this opening.
        }
    }

    /** Keeps this and every other giod off what lies under a loop device. Nothing is read from it. */
    private static List<Descriptor> hold(Inode backing) throws IOException {
        if (backing.isBlockDevice()) {
            return Files.isReadable(backing.path()) ? List.of(backing.open(Libc.O_RDONLY | Libc.O_EXCL)) : List.of();
        }
        if (!backing.isRegularFile() || !Files.isReadable(backing.path())) {
            return List.of();
        }
        Descriptor file = backing.open(Libc.O_RDONLY);
        try {
            // Shared, so that two partitions of one loop device can both be open.
            file.callIfSupported("flock", fd -> Calls.flock(fd, Libc.LOCK_SH | Libc.LOCK_NB));
            return List.of(file);
        } catch (ErrnoException e) {
            file.close();
            throw e.isAnyOf(ErrnoException.EAGAIN) ? DiskFailures.locked(backing.path()) : e;
        }
    }

    /** An open descriptor follows the drive, not the medium: after a card swap it would write to the new card. */
    @Override
    public void checkUnchanged() throws IOException {
        if (gone) {
            throw DeviceException.unplugged("The disk was taken out.");
        }
        super.checkUnchanged();
        if (diskSequence != 0 && diskSequence(file) != diskSequence) {
            throw DeviceException.unplugged("The disk's medium was changed.");
        }
    }

    /** I/O fails as soon as a card is pulled, but the kernel looks for the card only every 2 s, and at each open. */
    @Override
    public void checkPresent() throws IOException {
        try {
            Descriptor.open(file.path(), Libc.O_RDONLY).close();
        } catch (ErrnoException e) {
            if (e.isAnyOf(ErrnoException.ENOMEDIUM, ErrnoException.ENXIO, ErrnoException.ENODEV)) {
                gone = true;
            }
        }
        checkUnchanged();
    }

    @Override
    public boolean zero(long offset, long length) throws IOException {
        // A hole costs the device least, but only BLKZEROOUT works on one that cannot promise zeros from it.
        return clear(offset, length, (at, count) -> punchHole(at, count) || rangeCall(Libc.BLKZEROOUT, at, count));
    }

    @Override
    public boolean discard(long offset, long length) throws IOException {
        return clear(offset, length, (at, count) -> rangeCall(Libc.BLKDISCARD, at, count));
    }

    @Override
    public void close() {
        super.close();
        backing.forEach(Descriptor::close);
    }

    /** Gives the whole pages inside a range to {@code call}, and writes zeros over the ragged ends. */
    private boolean clear(long offset, long length, RangeCall call) throws IOException {
        int unit = Math.max(sectorBytes(), AlignedBuffer.ALIGNMENT_BYTES);
        long end = offset + length;
        long first = (offset + unit - 1) / unit * unit;
        long last = end / unit * unit;
        checkUnchanged();
        if (first >= last || !call.run(first, last - first)) {
            return false;
        }
        writeZeros(offset, (int) (first - offset));
        writeZeros(last, (int) (end - last));
        writeBack.changed(0);
        return true;
    }

    private void writeZeros(long offset, int length) throws IOException {
        if (length > 0) {
            try (var scratch = new AlignedBuffer(length)) {
                write(offset, scratch.first(length).put(new byte[length]).flip());
            }
        }
    }

    private boolean rangeCall(long request, long offset, long length) throws IOException {
        long[] range = {offset, length};
        return file.callIfSupported("ioctl", fd -> Calls.ioctl(fd, request, range));
    }

    /** The kernel's count of media, which rises with each change. 0 before Linux 5.15. */
    private static long diskSequence(Descriptor file) throws IOException {
        long[] result = {0};
        file.callIfSupported("ioctl", fd -> Calls.ioctl(fd, Libc.BLKGETDISKSEQ, result));
        return result[0];
    }

    private static int logicalSectorBytes(Descriptor file) throws IOException {
        long[] result = {0};
        file.call("ioctl", fd -> Calls.ioctl(fd, Libc.BLKSSZGET, result));
        return (int) result[0];
    }

    @FunctionalInterface
    private interface RangeCall {
        boolean run(long offset, long length) throws IOException;
    }
}
