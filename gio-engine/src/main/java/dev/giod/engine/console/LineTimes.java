package dev.giod.engine.console;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * When the lines of one file of a console's log began. It is a file of the same name in the folder {@code times}, of pairs of an offset and the time in
 * milliseconds. A pair stands for all output up to the next, and the time 0 for "not known".
 */
final class LineTimes implements Closeable {
    private static final int RECORD_BYTES = 2 * Long.BYTES;
    private static final long RESOLUTION_MILLIS = 10;

    private final FileChannel file;
    private final long maxBytes;
    private long sizeBytes;
    private long lastMillis;
    private boolean inLine;

    LineTimes(Path log, long maxBytes) throws IOException {
        this.file = FileChannel.open(fileOf(log), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        this.maxBytes = maxBytes;
        this.sizeBytes = file.size() / RECORD_BYTES * RECORD_BYTES;
    }

    static Path fileOf(Path log) {
        return log.resolveSibling("../times").resolve(log.getFileName());
    }

    /** The times that bear on a range of offsets, by the offset from which each holds. */
    static NavigableMap<Long, Long> read(Path log, long from, long to) throws IOException {
        var times = new TreeMap<Long, Long>();
        try (FileChannel file = FileChannel.open(fileOf(log))) {
            long count = file.size() / RECORD_BYTES;
            long first = 0;
            for (long past = count; past - first > 1; ) {
                long middle = (first + past) / 2;
                if (recordAt(file, middle).getLong() <= from) {
                    first = middle;
                } else {
                    past = middle;
                }
            }
            for (long index = first; index < count && (times.isEmpty() || times.lastKey() < to); index++) {
                ByteBuffer pair = recordAt(file, index);
                times.put(pair.getLong(), pair.getLong());
            }
        } catch (NoSuchFileException e) {
            // It has just been dropped, or an older giod wrote the log.
        }
        return times;
    }

    private static ByteBuffer recordAt(FileChannel file, long index) throws IOException {
        ByteBuffer pair = ByteBuffer.allocate(RECORD_BYTES);
        file.read(pair, index * RECORD_BYTES);
        return pair.clear();
    }

    /** Notes bytes that are about to be stored at this offset. */
    void note(long offset, ByteBuffer bytes) throws IOException {
        long now = System.currentTimeMillis();
        if (sizeBytes < maxBytes && Math.abs(now - lastMillis) >= RESOLUTION_MILLIS && beginsALine(bytes)) {
            boolean isLast = sizeBytes + RECORD_BYTES >= maxBytes;
            file.write(
                    ByteBuffer.allocate(RECORD_BYTES)
                            .putLong(offset)
                            .putLong(isLast ? 0 : now)
                            .flip(),
                    sizeBytes);
            sizeBytes += RECORD_BYTES;
            lastMillis = now;
        }
        inLine = bytes.get(bytes.limit() - 1) != '\n';
    }

    private boolean beginsALine(ByteBuffer bytes) {
        int index = bytes.position();
        while (inLine && index < bytes.limit() && bytes.get(index) != '\n') {
            index++;
        }
        return !inLine || index < bytes.limit() - 1;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
