package dev.giod.engine.drivers.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What Linux says of its block devices. Nothing is cached and no device is opened. */
record Sysfs(Path root) {
    /** The whole disks, by name. */
    List<SysfsDisk> disks() {
        return list(root.resolve("sys/block")).stream().map(SysfsDisk::new).toList();
    }

    /** @param deviceNumber {@code major:minor} of a disk or a partition */
    Optional<SysfsDisk> find(String deviceNumber) {
        // Some versions of Podman hide this index, but not the disks' own folders.
        return realPath(root.resolve("sys/dev/block").resolve(deviceNumber))
                .or(() -> disks().stream()
                        .flatMap(disk -> disk.withPartitions().stream())
                        .filter(part -> part.deviceNumber().equals(deviceNumber))
                        .findFirst()
                        .flatMap(part -> realPath(part.folder())))
                .map(SysfsDisk::new);
    }

    /** A disk's node, if {@code /dev} has the right one under the kernel's name for it. */
    Optional<Inode> node(SysfsDisk disk) {
        return realPath(root.resolve("dev").resolve(disk.name()))
                .flatMap(Inode::find)
                .filter(node -> node.key().equals(disk.key()));
    }

    boolean hasSwap() {
        return !swapPaths().isEmpty();
    }

    /** The device numbers and the source paths of what is mounted or is swap, in other mount namespaces too. */
    Set<String> mounted() {
        var mounted = new HashSet<>(swapPaths());
        for (String line : lines("proc/self/mountinfo")) {
            List<String> fields = List.of(line.split(" ", -1));
            int separator = fields.indexOf("-");
            if (separator > 2 && separator + 2 < fields.size()) {
                mounted.add(fields.get(2));
                // Btrfs shows a made-up device number, so the source counts too.
                mounted.add(fields.get(separator + 2));
            }
        }
        // These file systems keep a folder for each device that they have mounted, wherever that is.
        Stream<Path> folders = Stream.concat(
                Stream.of("ext4", "xfs", "f2fs", "erofs").map(root.resolve("sys/fs")::resolve),
                list(root.resolve("sys/fs/btrfs")).stream().map(volume -> volume.resolve("devices")));
        folders.flatMap(folder -> list(folder).stream()).forEach(device -> mounted.add("/dev/" + device.getFileName()));
        return mounted;
    }

    String bootId() {
        return text(root.resolve("proc/sys/kernel/random/boot_id")).orElse("");
    }

    private List<String> swapPaths() {
        return lines("proc/swaps").stream()
                .skip(1)
                .map(line -> line.split("\\s", 2)[0])
                .toList();
    }

    private List<String> lines(String file) {
        return raw(root.resolve(file)).orElse("").lines().toList();
    }

    /** An attribute with its padding and control characters removed. Empty if it is absent, unreadable or blank. */
    static Optional<String> text(Path file) {
        return raw(file).flatMap(Sysfs::printable);
    }

    static Optional<String> printable(String text) {
        return Optional.of(text.replaceAll("[\\p{Cc}\\p{Cs} ]+", " ").strip()).filter(value -> !value.isEmpty());
    }

    /** What stays the same however a serial number is padded or escaped. */
    static String lettersAndDigits(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    static Optional<String> raw(Path file) {
        return bytes(file).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    static Optional<byte[]> bytes(Path file) {
        try {
            // Most attributes are absent on most disks, and asking first saves an exception for each.
            return file.toFile().exists() ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    static Optional<Path> realPath(Path path) {
        try {
            return Optional.of(path.toRealPath());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** A folder's entries by name. A device can vanish at any moment, so a missing folder is an empty one. */
    static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }
}
