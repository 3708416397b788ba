package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.OpenException.Reason;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** The way from a device's config to its medium, with every check that keeps giod off the wrong disk. */
final class DiskPath {
    /** udev, or a child process between its fork and its exec, can hold a disk for a moment. */
    private static final int BUSY_TRIES = 4;

    private static final long BUSY_PAUSE_NANOS = 25_000_000;

    private final DiskConfig config;
    private final DeviceContext context;
    private final Sysfs sysfs;
    private final String path;

    DiskPath(DiskConfig config, DeviceContext context) throws IOException {
        this.config = config;
        this.context = context;
        sysfs = new Sysfs(context.host().systemRoot());
        String given = config.path();
        path = given != null
                ? given
                : KeptImage.prepare(context, config.sizeBytes()).toString();
    }

    /** Follows the path again, through the allow-list. */
    PathSnapshot look() throws OpenException {
        try {
            return config.path() == null
                    ? PathSnapshot.ofKeptImage(Path.of(path))
                    : PathSnapshot.of(context.host().allowedPath(path), sysfs);
        } catch (IOException e) {
            throw e instanceof OpenException known ? known : DiskFailures.ofOpen(Path.of(path), e);
        }
    }

    /** The kernel lets a loop device attach to a disk that giod holds. A mere likeness takes no disk out of service. */
    void refuseIfAttachedSince(PathSnapshot seen) throws OpenException {
        SysfsDisk disk = seen.disk();
        if (disk != null) {
            Overlaps.refuseIfAttached(sysfs, seen.inode().path(), disk, false);
        }
    }

    boolean isReadOnly(PathSnapshot seen) {
        return config.readOnly() || seen.writeProtected();
    }

    DiskIdentity identify(PathSnapshot seen, DiskIdentity.SerialSource inquiry) throws OpenException {
        try {
            return DiskIdentity.of(seen, inquiry);
        } catch (IOException e) {
            throw DiskFailures.ofOpen(seen.inode().path(), e);
        }
    }

    /** @param noLinuxCalls why only the JDK may be used, if that is so */
    DiskMedium open(PathSnapshot seen, DiskIdentity found, Optional<String> noLinuxCalls) throws OpenException {
        try {
            refuseOwnFiles(seen);
            Optional<Insertion> insertion = recognise(seen, found);
            DiskMedium medium = openWhenFree(seen, noLinuxCalls);
            try {
                // Only now is the disk held, and unable to turn into another one unnoticed.
                seen.requireStill(look());
                DiskFailures.requireSize(seen.identity().sizeBytes(), medium.sizeBytes());
                if (insertion.isPresent()) {
                    insertion.get().accept(context);
                }
                return medium;
            } catch (IOException e) {
                medium.close();
                throw e;
            }
        } catch (IOException e) {
            throw DiskFailures.ofOpen(seen.inode().path(), e);
        }
    }

    /** Throws unless this is the device's disk. Returns the insertion, if that is all that the disk is known by. */
    private Optional<Insertion> recognise(PathSnapshot seen, DiskIdentity found) throws IOException {
        SysfsDisk disk = seen.disk();
        if (disk == null) {
            context.verify(found.identity());
            return Optional.empty();
        }
        var insertion = Insertion.of(sysfs, disk.whole(), seen.mediaCount());
        String saw = seen.inode().path() + " holds a disk of "
                + found.identity().sizeBytes() + " bytes (" + found.describe() + "). ";
        Identity recorded = context.recorded();
        if (recorded.mismatch(found.identity()).isPresent()
                && recorded.mismatch(seen.identity()).isEmpty()) {
            context.requireConfirmation(
                    insertion.text(),
                    saw + "The device was registered by its dock's serial number, " + recorded.serial()
                            + ", which fits any disk in that dock.");
        }
        context.verify(found.identity());
        if (found.doubt() == null) {
            return Optional.empty();
        }
        if (!config.acceptMediaChange() && !insertion.isAccepted(context)) {
            context.requireConfirmation(
                    insertion.text(), saw + "It may have been out since giod last had it, and " + found.doubt() + ".");
        }
        return Optional.of(insertion);
    }

    private void refuseOwnFiles(PathSnapshot seen) throws IOException {
        SysfsDisk disk = seen.disk();
        Optional<Inode> file =
                disk == null ? Optional.of(seen.inode()) : disk.whole().backingFile();
        if (config.path() != null && file.isPresent()) {
            Overlaps.refuseIfKeptByGiod(context.host().dataDirectory(), file.get());
        }
    }

    private DiskMedium openWhenFree(PathSnapshot seen, Optional<String> noLinuxCalls) throws OpenException {
        SysfsDisk disk = seen.disk();
        for (int tries = 1; ; tries++) {
            try {
                return disk == null
                        ? openImage(seen.inode(), noLinuxCalls)
                        : openBlockDevice(seen.inode(), disk, isReadOnly(seen), noLinuxCalls);
            } catch (IOException e) {
                OpenException refusal = DiskFailures.ofOpen(seen.inode().path(), e);
                if (refusal.reason() != Reason.IN_USE || tries == BUSY_TRIES) {
                    throw refusal;
                }
                LockSupport.parkNanos(BUSY_PAUSE_NANOS);
            }
        }
    }

    private DiskMedium openImage(Inode file, Optional<String> noLinuxCalls) throws IOException {
        Overlaps.refuseIfAttached(sysfs, file);
        return noLinuxCalls.isPresent()
                ? PortableImage.open(file, config.readOnly())
                : LinuxImage.open(file, config.readOnly());
    }

    private DiskMedium openBlockDevice(Inode node, SysfsDisk disk, boolean readOnly, Optional<String> noLinuxCalls)
            throws IOException {
        if (noLinuxCalls.isPresent()) {
            throw new OpenException(
                    Reason.FAILED,
                    node.path() + " is a block device, which giod cannot hold safely because " + noLinuxCalls.get()
                            + ".");
        }
        SysfsDisk whole = disk.whole();
        Overlaps.refuseIfAttached(sysfs, node.path(), disk, true);
        Overlaps.refuseIfBackingIsShared(sysfs, whole);
        return LinuxBlockDevice.open(node, whole.backingFile(), readOnly);
    }
}
