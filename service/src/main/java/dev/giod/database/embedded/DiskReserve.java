package dev.giod.database.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Room on the data disk that is kept for the embedded database. Deleting the image that has filled a disk is itself a
 * change to the database, so without this a full disk could not be mended through the API.
 */
public final class DiskReserve implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(DiskReserve.class);
    private static final int MEBIBYTE = 1 << 20;

    /** PostgreSQL's log grows in files of this size, so with less the disk is as good as full. */
    private static final long WAL_FILE_BYTES = 16L * MEBIBYTE;

    private static final long RESERVE_BYTES = 2 * WAL_FILE_BYTES;
    private static final long STANDSTILL_BYTES = 64 * 1024;

    private final Path folder;
    private final Path file;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(work -> {
        var thread = new Thread(work, "giod-reserve");
        thread.setDaemon(true);
        return thread;
    });
    private long lastFreeBytes;

    /** Gives the reserve up at once if the disk is full, so that the database can start. */
    public DiskReserve(Path folder) {
        this.folder = folder;
        this.file = folder.resolve("postgresql.reserve");
        if (isFull(folder)) {
            look();
        }
    }

    static boolean isFull(Path folder) {
        return folder.toFile().getUsableSpace() < WAL_FILE_BYTES;
    }

    public boolean isDiskFull() {
        return isFull(folder);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Closing the executor is what ends it.
    public void keep() {
        watch.scheduleWithFixedDelay(this::look, 0, 1, TimeUnit.SECONDS);
    }

    private void look() {
        long freeBytes = folder.toFile().getUsableSpace();
        // Whatever is filling the disk must have been refused first, or it would take the reserve too.
        boolean standsStill = lastFreeBytes - freeBytes < STANDSTILL_BYTES;
        lastFreeBytes = freeBytes;
        try {
            if (freeBytes < WAL_FILE_BYTES && standsStill && Files.deleteIfExists(file)) {
                log.warn("The disk under {} is full, and the database now has its last reserve. Make room.", folder);
            } else if (freeBytes > 2 * RESERVE_BYTES && file.toFile().length() < RESERVE_BYTES) {
                write();
            }
        } catch (IOException e) {
            log.debug("The database's reserve could not be kept", e);
        }
    }

    /** A file system that compresses would keep no room for zeros. */
    private void write() throws IOException {
        byte[] noise = new byte[MEBIBYTE];
        ThreadLocalRandom.current().nextBytes(noise);
        try (OutputStream out = Files.newOutputStream(file)) {
            for (long written = 0; written < RESERVE_BYTES; written += noise.length) {
                out.write(noise);
            }
        }
    }

    @Override
    public void close() {
        watch.shutdownNow();
    }
}
