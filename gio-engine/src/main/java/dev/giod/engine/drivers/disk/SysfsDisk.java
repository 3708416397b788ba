package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.Identity;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The sysfs folder of a disk or a partition. Each call reads it anew, and none wakes the drive. */
record SysfsDisk(Path folder) {
    /** Sysfs counts in these, whatever the disk's sector size. */
    static final int UNIT_BYTES = 512;

    private static final int VPD_HEADER_BYTES = 4;

    /** The name of its node under {@code /dev}. */
    String name() {
        return String.valueOf(folder.getFileName()).replace('!', '/');
    }

    String deviceNumber() {
        return text("dev").orElse("");
    }

    String key() {
        return Inode.blockKey(deviceNumber());
    }

    long sizeBytes() {
        return number("size") * UNIT_BYTES;
    }

    boolean isPartition() {
        return text("partition").isPresent();
    }

    SysfsDisk whole() {
        return isPartition() ? new SysfsDisk(Objects.requireNonNull(folder.getParent())) : this;
    }

    /** Itself and its partitions. */
    List<SysfsDisk> withPartitions() {
        Stream<SysfsDisk> partitions = Sysfs.list(folder).stream()
                .filter(entry -> !Files.isSymbolicLink(entry))
                .map(SysfsDisk::new)
                .filter(SysfsDisk::isPartition);
        return Stream.concat(Stream.of(this), partitions).toList();
    }

    /** The path that a loop device was attached to, as the kernel shows it. */
    Optional<String> backingPath() {
        return Sysfs.raw(folder.resolve("loop/backing_file")).map(path -> path.replaceFirst("\n\\z", ""));
    }

    /** Empty also if the file was deleted, or is outside this container. Once its mount has gone, the path is "/". */
    Optional<Inode> backingFile() {
        try {
            return backingPath()
                    .map(Path::of)
                    .flatMap(Inode::find)
                    .filter(file -> file.isRegularFile() || file.isBlockDevice());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Whether the medium can be changed without a trace in {@link #identity}, as in a USB card reader. */
    boolean hasAnonymousMedium() {
        // A SATA disk in a hot-plug bay can call itself removable too.
        boolean sata = text("device/vendor").equals(Optional.of("ATA")) && !isOnUsb();
        return flag("removable") && text("device/cid").isEmpty() && !sata;
    }

    /**
     * Whether each NVMe controller that leads to it is being removed. Calls then fail like bad sectors, while a
     * multipath namespace, whose {@code device} is the subsystem above its controllers, stays in sysfs for seconds.
     */
    boolean hasLostItsControllers() {
        if (!name().startsWith("nvme")) {
            return false;
        }
        Path device = folder.resolve("device");
        List<String> states = Stream.concat(Stream.of(device), Sysfs.list(device).stream())
                .flatMap(controller -> Sysfs.text(controller.resolve("state")).stream())
                .toList();
        return !states.isEmpty()
                && states.stream().allMatch(state -> state.startsWith("deleting") || state.equals("dead"));
    }

    /** A card on an MMC host speaks for itself, even if that host is on USB. */
    boolean isOnUsb() {
        return usbDevice().isPresent() && text("device/cid").isEmpty();
    }

    /** As far as sysfs shows it. Behind {@code usb-storage}, the serial number is the bridge's. */
    Identity identity() {
        SysfsDisk disk = whole();
        return identityWith(disk.ownSerial().or(disk::usbSerial).orElse(""));
    }

    /** @param serial that of the whole disk, or empty */
    Identity identityWith(String serial) {
        SysfsDisk disk = whole();
        // A partition is told from its neighbours, and from one made in its place, by where it starts.
        String withPart = serial + (isPartition() ? "@" + number("start") * UNIT_BYTES : "");
        return new Identity(
                withPart.isEmpty() ? null : withPart,
                disk.text("wwid").or(() -> disk.text("device/wwid")).orElse(null),
                disk.model().orElse(null),
                sizeBytes(),
                key());
    }

    Optional<String> text(String attribute) {
        return Sysfs.text(folder.resolve(attribute));
    }

    long number(String attribute) {
        return text(attribute)
                .filter(text -> text.matches("[0-9]{1,18}"))
                .map(Long::parseLong)
                .orElse(0L);
    }

    boolean flag(String attribute) {
        return number(attribute) != 0;
    }

    Optional<String> ownSerial() {
        if (backingPath().isPresent()) {
            // A file that cannot be seen cannot be recognised, so then only this very attachment counts.
            String file = backingFile()
                    .map(inode -> inode.isBlockDevice() ? inode.key() : inode.serial())
                    .orElseGet(() -> "attachment-" + number("diskseq"));
            return Optional.of(flag("loop/offset") ? file + "+" + number("loop/offset") : file);
        }
        return Stream.of("device/serial", "serial", "dm/uuid", "md/uuid")
                .flatMap(attribute -> text(attribute).stream())
                .findFirst()
                .or(this::scsiSerial);
    }

    private Optional<String> scsiSerial() {
        return Sysfs.bytes(folder.resolve("device/vpd_pg80"))
                .filter(page -> page.length > VPD_HEADER_BYTES)
                .map(page -> Arrays.copyOfRange(page, VPD_HEADER_BYTES, page.length))
                .flatMap(serial -> Sysfs.printable(new String(serial, StandardCharsets.US_ASCII)));
    }

    Optional<String> usbSerial() {
        return usbDevice().flatMap(device -> Sysfs.text(device.resolve("serial")));
    }

    /** The nearest USB device above the disk. One further up would be a hub. */
    private Optional<Path> usbDevice() {
        Path above = Sysfs.realPath(folder.resolve("device")).orElse(null);
        while (above != null && !Files.exists(above.resolve("idVendor"))) {
            above = above.getParent();
        }
        return Optional.ofNullable(above);
    }

    private Optional<String> model() {
        return backingPath()
                .flatMap(path -> Sysfs.printable("loop device on " + path))
                .or(() -> text("device/model"))
                .or(() -> text("device/name"));
    }
}
