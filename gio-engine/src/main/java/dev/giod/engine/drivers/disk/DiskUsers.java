package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.Host;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Whether something on the host, in any mount namespace, uses a disk or a partition of it. */
final class DiskUsers {
    private final Sysfs sysfs;
    private final Host host;
    private final Set<String> mounted;
    private final List<Loop> loops;

    DiskUsers(Sysfs sysfs, Host host) {
        this.sysfs = sysfs;
        this.host = host;
        mounted = sysfs.mounted();
        loops = Loop.all(sysfs);
    }

    boolean isMounted(SysfsDisk disk) {
        return disk.withPartitions().stream()
                .anyMatch(part -> mounted.contains(part.deviceNumber()) || mounted.contains("/dev/" + part.name()));
    }

    /** By RAID, LVM, encryption or a loop device, or by a program or a mount that giod cannot see. */
    boolean isHeld(SysfsDisk disk) {
        return disk.withPartitions().stream().anyMatch(this::hasHolder) || (!isMounted(disk) && isClaimed(disk));
    }

    private boolean hasHolder(SysfsDisk part) {
        return !Sysfs.list(part.folder().resolve("holders")).isEmpty()
                || loops.stream().anyMatch(loop -> loop.liesOn(part) != Loop.Answer.NO);
    }

    /** Some claims, such as a FAT mount in another namespace, show only in the failure of an exclusive open. */
    private boolean isClaimed(SysfsDisk disk) {
        Optional<Inode> node = sysfs.node(disk);
        if (node.isEmpty() || Libc.unavailable().isPresent()) {
            return false;
        }
        try {
            host.allowedPath(node.get().path().toString());
            node.get().open(Libc.O_RDONLY | Libc.O_EXCL | Libc.O_NONBLOCK).close();
            return false;
        } catch (IOException e) {
            return e instanceof ErrnoException errno && errno.isAnyOf(ErrnoException.EBUSY);
        }
    }
}
