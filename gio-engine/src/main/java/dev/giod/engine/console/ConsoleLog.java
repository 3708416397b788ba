package dev.giod.engine.console;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;

/**
 * A console's latest output, on disk. Each byte has an offset that counts from registration and never changes. It is a
 * capability of the console's region, and any thread may use it.
 *
 * <p>The log is a row of files, each named after its first offset, so that dropping old output is deleting a file, and
 * the names and sizes are all the state there is to recover. Readers open a file for each read and take no lock: they
 * cannot hold up the capture, and an interrupt closes nothing that is shared.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know this standard tag
public final class ConsoleLog implements AutoCloseable {
    /** What {@link #read} returns for an offset that is no longer kept. */
    public static final int DROPPED = -1;

    private static final int FILES_PER_LOG = 8;
    private static final int NAME_DIGITS = 19;
    private static final long MIN_TIMES_BYTES = 1024;

    private final Path directory;
    private final long keptBytes;
    private final long fileBytes;
    private final NavigableSet<Long> firstOffsets = new ConcurrentSkipListSet<>();
    private final Set<Runnable> watchers = ConcurrentHashMap.newKeySet();
    private final Cursors cursors;
    private FileChannel newest;
    private LineTimes times;
    private volatile long end;
    private volatile boolean closed;

    ConsoleLog(Path storage, long keptBytes) throws IOException {
        this.directory = Files.createDirectories(storage.resolve("log"));
        Files.createDirectories(storage.resolve("times"));
        this.keptBytes = keptBytes;
        this.fileBytes = keptBytes / FILES_PER_LOG;
        this.cursors = new Cursors(storage.resolve("cursors"), this);
        try (Stream<Path> files = Files.list(directory)) {
            files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("[0-8]\\d{" + (NAME_DIGITS - 1) + "}\\.log"))
                    .forEach(name -> firstOffsets.add(Long.parseLong(name.substring(0, NAME_DIGITS))));
        }
        if (firstOffsets.isEmpty()) {
            firstOffsets.add(0L);
        }
        dropAllBeforeAHole();
        newest = FileChannel.open(file(firstOffsets.last()), CREATE, WRITE);
        end = firstOffsets.last() + newest.size();
        times = timesOf(firstOffsets.last());
    }

    /** The offset of the oldest byte that is kept. */
    public long start() {
        return firstOffsets.first();
    }

    /** The offset that the next byte will get. */
    public long end() {
        return end;
    }

    /** True once the region has closed. No more output will come. */
    public boolean isClosed() {
        return closed;
    }

    /**
     * Reads from the disk, so it may block. It may move fewer bytes than are there.
     *
     * @return the count, which is 0 at the end; or {@link #DROPPED}
     */
    public int read(long offset, ByteBuffer into) throws IOException {
        int wanted = (int) Math.min(into.remaining(), end - offset);
        if (wanted <= 0) {
            return 0;
        }
        Long first = firstOffsets.floor(offset);
        if (first == null) {
            return DROPPED;
        }
        try (FileChannel file = FileChannel.open(file(first))) {
            int count = file.read(into.slice(into.position(), wanted), offset - first);
            if (count < 0) {
                throw new IOException("Something else has shortened the console log " + file(first) + ".");
            }
            into.position(into.position() + count);
            return count;
        } catch (NoSuchFileException e) {
            if (offset < start()) {
                return DROPPED;
            }
            throw e;
        }
    }

    /**
     * When the lines began that one {@link #read} gave, in milliseconds since 1970, by the offset from which each time holds.
     * A time of 0 is not known. It may block.
     */
    public NavigableMap<Long, Long> lineTimes(long offset, int length) throws IOException {
        Long first = firstOffsets.floor(offset);
        return first == null ? new TreeMap<>() : LineTimes.read(file(first), offset, offset + length);
    }

    /**
     * Calls {@code watcher} after the log has grown or closed. It runs on the capture thread and must not block.
     *
     * @return stops the calls
     */
    public Runnable watch(Runnable watcher) {
        watchers.add(watcher);
        return () -> watchers.remove(watcher);
    }

    /** Where a binding reads next. Empty unless that binding is bound. */
    public Optional<Cursor> cursor(String bindingId) {
        return cursors.find(bindingId);
    }

    Cursors cursors() {
        return cursors;
    }

    /** After a failure, the position of {@code bytes} shows what was stored, so a second call repeats nothing. */
    synchronized void append(ByteBuffer bytes) throws IOException {
        long grown = end;
        while (bytes.hasRemaining()) {
            if (grown - firstOffsets.last() >= fileBytes) {
                beginFile();
            }
            long position = grown - firstOffsets.last();
            int length = (int) Math.min(bytes.remaining(), fileBytes - position);
            ByteBuffer part = bytes.slice(bytes.position(), length);
            times.note(grown, part);
            int count = newest.write(part, position);
            bytes.position(bytes.position() + count);
            grown += count;
            end = grown;
            watchers.forEach(Runnable::run);
        }
    }

    /** For the engine, which calls it as the region closes. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        watchers.forEach(Runnable::run);
        newest.close();
        times.close();
    }

    private void beginFile() throws IOException {
        // Old files go first: on a full disk, that makes room for the new one.
        Long second = firstOffsets.higher(start());
        while (second != null && end - second >= keptBytes) {
            dropOldest();
            second = firstOffsets.higher(start());
        }
        LineTimes fullTimes = times;
        times = timesOf(end);
        fullTimes.close();
        FileChannel full = newest;
        newest = FileChannel.open(file(end), CREATE, WRITE);
        firstOffsets.add(end);
        full.close();
    }

    /** A power cut can leave an older file short. What is before it then goes, so that the rest is one run. */
    private void dropAllBeforeAHole() throws IOException {
        long soundFrom = start();
        for (long first : firstOffsets) {
            Long next = firstOffsets.higher(first);
            if (next != null && first + Files.size(file(first)) != next) {
                soundFrom = next;
            }
        }
        while (start() < soundFrom) {
            dropOldest();
        }
    }

    private void dropOldest() throws IOException {
        long oldest = start();
        firstOffsets.remove(oldest);
        Files.deleteIfExists(LineTimes.fileOf(file(oldest)));
        Files.deleteIfExists(file(oldest));
    }

    private LineTimes timesOf(long firstOffset) throws IOException {
        return new LineTimes(file(firstOffset), Math.max(MIN_TIMES_BYTES, fileBytes / 4));
    }

    private Path file(long firstOffset) {
        String digits = Long.toString(firstOffset);
        return directory.resolve("0".repeat(NAME_DIGITS - digits.length()) + digits + ".log");
    }
}
