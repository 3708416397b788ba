package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.OpenException.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is at a device's path at one moment, found without opening it.
 *
 * @param disk null for an image file
 * @param mediaCount the kernel's count of media in a block device
 * @param detaching whether a loop device will be detached once it is closed
 */
record PathSnapshot(
        Inode inode,
        Identity identity,
        @Nullable SysfsDisk disk,
        long mediaCount,
        boolean detaching,
        boolean writeProtected) {
    /**
     * Its inode is no part of its identity, so that the data directory can be moved or restored. Nor is that its key:
     * a dry run deletes its image, and ext4 gives the same inode to the next one.
     */
    static PathSnapshot ofKeptImage(Path path) throws IOException {
        Inode inode = Inode.of(path);
        var identity = new Identity(null, null, "kept image", inode.sizeBytes(), "kept:" + path);
        return new PathSnapshot(inode, identity, null, 0, false, false);
    }

    /** @param path a real path that is allowed */
    static PathSnapshot of(Path path, Sysfs sysfs) throws IOException {
        Inode inode = Inode.of(path);
        if (inode.isBlockDevice()) {
            return ofBlockDevice(inode, sysfs);
        }
        if (!inode.isRegularFile()) {
            throw new OpenException(
                    Reason.BAD_CONFIG, path + " is neither a block device nor a regular file: correct config.path.");
        }
        if (inode.sizeBytes() == 0) {
            throw new OpenException(
                    Reason.BAD_CONFIG, path + " is empty: give it a size first, for example with truncate -s 1G.");
        }
        var identity = new Identity(inode.serial(), null, "image file", inode.sizeBytes(), inode.key());
        return new PathSnapshot(inode, identity, null, 0, false, false);
    }

    private static PathSnapshot ofBlockDevice(Inode inode, Sysfs sysfs) throws OpenException {
        SysfsDisk disk = sysfs.find(inode.deviceNumber())
                .orElseThrow(() -> new OpenException(
                        Reason.MISSING,
                        "/sys shows no disk at " + inode.path() + ": plug it in. Block devices need Linux, with /sys"
                                + " mounted."));
        SysfsDisk whole = disk.whole();
        // The count comes first, so that a change of medium during the other reads shows in the next snapshot.
        long mediaCount = whole.number("diskseq");
        Identity identity = disk.identity();
        if (identity.sizeBytes() == 0) {
            throw new OpenException(
                    Reason.MISSING, inode.path() + " is empty: insert a medium, or attach a file to it.");
        }
        if (whole.hasLostItsControllers()) {
            throw new OpenException(
                    Reason.MISSING, "The NVMe controller of " + inode.path() + " has gone: plug it in.");
        }
        return new PathSnapshot(inode, identity, disk, mediaCount, whole.flag("loop/autoclear"), disk.flag("ro"));
    }

    /** False for an image, and for a loop, RAID or LVM device. */
    boolean isHardware() {
        return disk != null && Files.exists(disk.whole().folder().resolve("device"));
    }

    /** Throws unless {@code now} shows the same disk, which has not been away in between. */
    void requireStill(PathSnapshot now) throws OpenException {
        Path path = now.inode.path();
        Optional<String> mismatch = identity.mismatch(now.identity);
        // The kernel takes a leaving drive's attributes away before its disk. That is no sign of another disk.
        boolean leaving = identity.model() != null && now.identity.model() == null;
        if (mismatch.isPresent() && !leaving) {
            throw new OpenException(
                    Reason.MISTAKEN_IDENTITY,
                    path + " is not the disk that was registered: " + mismatch.get() + ". Put that disk back, or"
                            + " register this one.");
        }
        if (leaving || !inode.key().equals(now.inode.key()) || mediaCount != now.mediaCount) {
            throw new OpenException(Reason.MISSING, "The disk at " + path + " was taken out.");
        }
        // The kernel puts off `losetup -d` until the last close, which is ours.
        if (now.detaching && !detaching) {
            throw new OpenException(Reason.MISSING, "The loop device " + path + " was detached.");
        }
    }
}
