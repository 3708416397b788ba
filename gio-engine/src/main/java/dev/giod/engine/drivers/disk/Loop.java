package dev.giod.engine.drivers.disk;

import dev.giod.engine.drivers.disk.Libc.Calls;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * An attached loop device. Sysfs names its file by a path in the mount namespace that attached it, such as the
 * kubelet's. Here that path may lead nowhere or to another file, so only the loop device itself can say for certain.
 */
record Loop(Sysfs sysfs, SysfsDisk disk) {
    private static final int INFO_LONGS = 29;

    /** Whether a loop device lies on some file or disk. */
    enum Answer {
        YES,
        NO,
        /** It has the size for that, and giod can neither ask it nor see its file. */
        PERHAPS
    }

    static List<Loop> all(Sysfs sysfs) {
        return sysfs.disks().stream()
                .filter(disk ->
                        disk.name().startsWith("loop") && disk.backingPath().isPresent())
                .map(disk -> new Loop(sysfs, disk))
                .toList();
    }

    String node() {
        return "/dev/" + disk.name();
    }

    Answer liesOn(SysfsDisk other) {
        return other.key().equals(disk.key()) ? Answer.NO : liesOn(other.key(), other.sizeBytes());
    }

    /** @param key an {@link Inode#key} */
    Answer liesOn(String key, long sizeBytes) {
        long spareBytes = sizeBytes - disk.number("loop/offset") - disk.sizeBytes();
        boolean fits = spareBytes >= 0 && (spareBytes < SysfsDisk.UNIT_BYTES || disk.flag("loop/sizelimit"));
        Optional<String> byPath = keyByPath();
        Optional<String> backing = fits || byPath.isEmpty() ? askedKey().or(() -> byPath) : byPath;
        if (backing.isEmpty()) {
            return fits ? Answer.PERHAPS : Answer.NO;
        }
        return backing.get().equals(key) ? Answer.YES : Answer.NO;
    }

    /** The {@link Inode#key} of what it lies on, if that can be learnt. */
    Optional<String> backingKey() {
        return askedKey().or(this::keyByPath);
    }

    /** Where a bind mount of another namespace is, this one sees only the empty file under it. */
    private Optional<String> keyByPath() {
        return disk.backingFile()
                .filter(file -> file.isBlockDevice() || file.sizeBytes() > 0)
                .map(Inode::key);
    }

    /** It takes the right to read the node, though nothing is read. */
    private Optional<String> askedKey() {
        Optional<Inode> node = sysfs.node(disk);
        if (node.isEmpty() || Libc.unavailable().isPresent()) {
            return Optional.empty();
        }
        // struct loop_info64 begins with the file's device, its inode, and the device that it stands for.
        long[] info = new long[INFO_LONGS];
        try (Descriptor loop = node.get().open(Libc.O_RDONLY)) {
            loop.call("ioctl", fd -> Calls.ioctl(fd, Libc.LOOP_GET_STATUS64, info));
            return Optional.of(Inode.key(info[0], info[1], info[2]));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
