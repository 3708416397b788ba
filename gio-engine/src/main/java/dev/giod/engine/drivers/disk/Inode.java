package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.OpenException.Reason;
import dev.giod.engine.drivers.disk.Libc.Calls;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What a path led to when it was looked at. Looking opens nothing.
 *
 * @param key equal for all paths to one file, and for all nodes of one block device
 */
record Inode(Path path, int mode, long number, int links, long sizeBytes, String key) {
    private static final int S_IFMT = 0xF000;
    private static final int S_IFREG = 0x8000;
    private static final int S_IFBLK = 0x6000;
    private static final String BLOCK_KEY = "block:";
    private static final long NEARLY_FULL_BYTES = 1L << 20;
    private static final int STATX_LONGS = 32;
    private static final int STATX_BTIME_INDEX = 10;

    static Inode of(Path path) throws IOException {
        Map<String, Object> stat = Files.readAttributes(path, "unix:mode,ino,dev,rdev,nlink,size");
        int mode = (int) field(stat, "mode");
        String key = key(field(stat, "dev"), field(stat, "ino"), (mode & S_IFMT) == S_IFBLK ? field(stat, "rdev") : 0);
        return new Inode(path, mode, field(stat, "ino"), (int) field(stat, "nlink"), field(stat, "size"), key);
    }

    static Optional<Inode> find(Path path) {
        try {
            return Optional.of(of(path));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** @param blockDevice the number of the block device that the inode stands for, or 0 */
    static String key(long fileSystem, long number, long blockDevice) {
        return blockDevice != 0 ? blockKey(deviceNumber(blockDevice)) : "file:" + fileSystem + ":" + number;
    }

    /** @param deviceNumber {@code major:minor} */
    static String blockKey(String deviceNumber) {
        return BLOCK_KEY + deviceNumber;
    }

    boolean isRegularFile() {
        return (mode & S_IFMT) == S_IFREG;
    }

    boolean isBlockDevice() {
        return (mode & S_IFMT) == S_IFBLK;
    }

    boolean isOnFullFileSystem() {
        File file = path.toFile();
        // FUSE file systems that keep no account have a total of 0.
        return isRegularFile() && file.getTotalSpace() > 0 && file.getUsableSpace() < NEARLY_FULL_BYTES;
    }

    /** A block device's {@code major:minor}. */
    String deviceNumber() {
        return key.substring(BLOCK_KEY.length());
    }

    /** Tells a file from any other that takes its name, across restarts. Inode numbers alone are soon reused. */
    String serial() {
        String serial = "inode-" + Long.toUnsignedString(number);
        long[] statx = new long[STATX_LONGS];
        if (Libc.unavailable().isPresent()
                || Calls.statx(Libc.AT_FDCWD, path.toString(), 0, Libc.STATX_BTIME, statx) != 0
                || (statx[0] & Libc.STATX_BTIME) == 0) {
            return serial;
        }
        return String.format(
                Locale.ROOT, "%s-%d.%09d", serial, statx[STATX_BTIME_INDEX], (int) statx[STATX_BTIME_INDEX + 1]);
    }

    /**
     * Opens this inode and no other. O_PATH pins whatever the path leads to now without opening it, which matters for
     * a FIFO or a watchdog. Only if that is still what was checked, in the same place, is it opened through the pin.
     */
    Descriptor open(int flags) throws IOException {
        try (var pin = Descriptor.open(path, Libc.O_PATH)) {
            requireSame(Files.readSymbolicLink(pin.path()), of(pin.path()));
            return Descriptor.open(pin.path(), flags);
        }
    }

    void requireSame(Path realPath, Inode found) throws OpenException {
        if (!realPath.equals(path) || !found.key.equals(key) || (found.mode & S_IFMT) != (mode & S_IFMT)) {
            throw new OpenException(Reason.MISTAKEN_IDENTITY, path + " changed while it was being opened: try again.");
        }
    }

    private static long field(Map<String, Object> stat, String name) {
        return ((Number) Objects.requireNonNull(stat.get(name))).longValue();
    }

    /** Linux scatters the bits of the two numbers, to stay compatible with its 16-bit form. */
    private static String deviceNumber(long rdev) {
        long major = ((rdev >>> 8) & 0xFFF) | ((rdev >>> 32) & 0xFFFF_F000L);
        long minor = (rdev & 0xFF) | ((rdev >>> 12) & 0xFFFF_FF00L);
        return major + ":" + minor;
    }
}
