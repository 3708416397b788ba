package dev.giod.data.cache;

import dev.giod.failure.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the disk space of the cache's files, and makes room by deleting those that were not used for longest. */
final class CacheSpace {
    static final String FULL = "cache-full";

    private static final Logger log = LoggerFactory.getLogger(CacheSpace.class);
    /** Each costs a little heap, however small it is. */
    private static final int MAX_FILES = 4096;

    /** One file. The fields that change are guarded by the space. */
    static final class Slot {
        String name;
        long chargedBytes;
        int users;
        boolean dropped;
        /** Whether this process has seen that it has the digest of its name. */
        volatile boolean checked;

        Slot(String name) {
            this.name = name;
        }
    }

    private final Path folder;
    private final ImageSettings settings;
    /** The least recently used come first. */
    private final Map<String, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

    private long chargedBytes;

    CacheSpace(Path folder, ImageSettings settings) {
        this.folder = folder;
        this.settings = settings;
    }

    synchronized long chargedBytes() {
        return chargedBytes;
    }

    synchronized Path pathOf(Slot slot) {
        return folder.resolve(slot.name);
    }

    Path poolsOf(String name) {
        return folder.resolve(name + ".pools");
    }

    /** Counts a file that an earlier process left. */
    synchronized void restore(String name, long sizeBytes) {
        slots.computeIfAbsent(name, Slot::new).chargedBytes = sizeBytes;
        chargedBytes += sizeBytes;
    }

    /** Keeps the file of that name from being deleted until it is released. */
    synchronized @Nullable Slot use(String name, boolean create) {
        if (create && !slots.containsKey(name)) {
            evictWhile(() -> slots.size() >= MAX_FILES);
            slots.put(name, new Slot(name));
        }
        Slot slot = slots.get(name);
        if (slot != null) {
            slot.users++;
        }
        return slot;
    }

    /** The space of a dropped file returns with its last user, whose descriptor has kept it. */
    synchronized void release(Slot slot) {
        if (--slot.users == 0 && slot.dropped) {
            chargedBytes -= slot.chargedBytes;
        }
    }

    synchronized void drop(Slot slot) {
        if (slot.dropped) {
            return;
        }
        slot.dropped = true;
        slots.remove(slot.name);
        chargedBytes -= slot.users == 0 ? slot.chargedBytes : 0;
        try {
            Files.deleteIfExists(poolsOf(slot.name));
            Files.deleteIfExists(pathOf(slot));
        } catch (IOException e) {
            log.warn("A file of the image cache cannot be deleted: {}", e.toString());
        }
    }

    /** Takes the place of any file of that name, whose users go on reading the old one. */
    synchronized void rename(Slot slot, String name) throws IOException {
        Files.move(pathOf(slot), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        Slot old = slots.remove(name);
        if (old != null) {
            old.dropped = true;
            chargedBytes -= old.users == 0 ? old.chargedBytes : 0;
        }
        slots.remove(slot.name);
        slot.name = name;
        slots.put(name, slot);
    }

    synchronized void charge(Slot slot, long bytes) {
        evictWhile(() -> isOver(bytes));
        if (isOver(bytes)) {
            throw full(chargedBytes + bytes > settings.cacheSize().toBytes());
        }
        slot.chargedBytes += bytes;
        chargedBytes += bytes;
    }

    /** Refuses at once what would not fit even if every unused file went. Nothing is deleted for it. */
    synchronized void requireRoom(long bytes) {
        long unused = slots.values().stream()
                .filter(slot -> slot.users == 0)
                .mapToLong(slot -> slot.chargedBytes)
                .sum();
        if (bytes > 0 && isOver(bytes - unused)) {
            throw full(bytes - unused > settings.cacheSize().toBytes() - chargedBytes);
        }
    }

    /** Gives way to whatever else fills the disk. */
    synchronized void trim() {
        evictWhile(() -> isOver(0));
    }

    private boolean isOver(long moreBytes) {
        return moreBytes > settings.cacheSize().toBytes() - chargedBytes
                || moreBytes
                        > folder.toFile().getUsableSpace()
                                - settings.minFreeSpace().toBytes();
    }

    private void evictWhile(BooleanSupplier needed) {
        while (needed.getAsBoolean()) {
            Slot oldest = slots.values().stream()
                    .filter(slot -> slot.users == 0)
                    .findFirst()
                    .orElse(null);
            if (oldest == null) {
                return;
            }
            drop(oldest);
        }
    }

    private Failure full(boolean bySize) {
        return Failure.of(
                Failure.Kind.NO_ROOM,
                FULL,
                bySize
                        ? "The file does not fit this node's cache of "
                                + settings.cacheSize().toMegabytes()
                                + " MiB. Flash the raw image, or raise giod.images.cache-size."
                        : "The file would leave less than "
                                + settings.minFreeSpace().toMegabytes()
                                + " MiB free on this node's disk. Flash the raw image, or make room there.");
    }
}
