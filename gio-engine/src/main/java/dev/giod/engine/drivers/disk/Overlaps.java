package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.OpenException.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds other ways to a disk's bytes that the kernel's O_EXCL does not see: loop devices and giod's own files. */
final class Overlaps {
    private Overlaps() {}

    /** A loop device has a cache of its own and can be mounted at any time, so being attached is enough. */
    static void refuseIfAttached(Sysfs sysfs, Inode image) throws OpenException {
        for (Loop loop : Loop.all(sysfs)) {
            if (loop.liesOn(image.key(), image.sizeBytes()) == Loop.Answer.YES) {
                throw attached(image.path(), loop);
            }
        }
    }

    /** @param evenPerhaps whether a loop device that cannot be ruled out is enough */
    static void refuseIfAttached(Sysfs sysfs, Path path, SysfsDisk disk, boolean evenPerhaps) throws OpenException {
        for (Loop loop : Loop.all(sysfs)) {
            Set<Loop.Answer> answers = Stream.concat(Stream.of(disk.whole()), disk.withPartitions().stream())
                    .distinct()
                    .map(loop::liesOn)
                    .collect(Collectors.toSet());
            if (answers.contains(Loop.Answer.YES)) {
                throw attached(path, loop);
            }
            if (evenPerhaps
                    && answers.contains(Loop.Answer.PERHAPS)
                    && !loop.disk().key().equals(disk.whole().key())) {
                throw new OpenException(
                        Reason.IN_USE,
                        path + " may be in use: " + loop.node() + " fits its size, and is attached to "
                                + loop.disk().backingPath().orElse("a file") + ", which giod cannot see. Detach it,"
                                + " or let giod's user read " + loop.node() + " so that it can tell.");
            }
        }
    }

    static void refuseIfBackingIsShared(Sysfs sysfs, SysfsDisk disk) throws OpenException {
        if (disk.backingPath().isEmpty()) {
            return;
        }
        Optional<String> backing = new Loop(sysfs, disk).backingKey();
        for (Loop other : Loop.all(sysfs)) {
            if (backing.isPresent()
                    && !other.disk().key().equals(disk.key())
                    && overlap(disk, other.disk())
                    && other.backingKey().equals(backing)) {
                throw new OpenException(
                        Reason.IN_USE,
                        disk.backingPath().orElse("A file") + " is attached to both /dev/" + disk.name() + " and "
                                + other.node() + ": detach one of them.");
            }
        }
    }

    private static OpenException attached(Path path, Loop loop) {
        return new OpenException(
                Reason.IN_USE,
                path + " is attached to " + loop.node() + ", as a mounted image or a pod's Block volume is: detach"
                        + " it, or register the loop device.");
    }

    /** The data directory holds tokens, the database and other devices' images. */
    static void refuseIfKeptByGiod(Path dataDirectory, Inode file) throws IOException {
        Path directory = Sysfs.realPath(dataDirectory).orElse(dataDirectory);
        if (file.path().startsWith(directory) || (file.links() > 1 && hasLinkIn(directory, file))) {
            throw new OpenException(
                    Reason.NOT_ALLOWED,
                    file.path() + " is a file of giod.data-dir, which cannot be a device: use a file elsewhere, or"
                            + " config.sizeBytes for an image that giod keeps.");
        }
    }

    private static boolean overlap(SysfsDisk one, SysfsDisk other) {
        long distance = other.number("loop/offset") - one.number("loop/offset");
        return distance >= 0 ? distance < one.sizeBytes() : -distance < other.sizeBytes();
    }

    private static boolean hasLinkIn(Path folder, Inode file) {
        for (Path entry : Sysfs.list(folder)) {
            boolean found = Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                    ? hasLinkIn(entry, file)
                    : Inode.find(entry)
                            .filter(other -> other.key().equals(file.key()))
                            .isPresent();
            if (found) {
                return true;
            }
        }
        return false;
    }
}
