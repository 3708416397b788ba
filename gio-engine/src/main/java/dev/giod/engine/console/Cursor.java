package dev.giod.engine.console;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.DeviceException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The offset in a console's log where one binding's next READ begins. It starts at the end of the log as it was at the
 * first bind, and survives a restart. Its public methods are thread-safe and never block.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know this standard tag
public final class Cursor {
    private static final int SAVED_BYTES = 2 * Long.BYTES;
    private static final System.Logger logger = System.getLogger(Cursor.class.getName());

    private final ConsoleLog log;
    private final Path file;
    private final AtomicLong position;
    private volatile long mark;
    private boolean gapSeen;
    private volatile Runnable onMove = () -> {};

    Cursor(ConsoleLog log, Path file) throws IOException {
        this.log = log;
        this.file = file;
        ByteBuffer saved = ByteBuffer.wrap(Files.exists(file) ? Files.readAllBytes(file) : new byte[0]);
        long end = log.end();
        boolean isNew = saved.remaining() < SAVED_BYTES;
        // A power cut can leave the cursor ahead of the log.
        this.position = new AtomicLong(isNew ? end : Math.min(saved.getLong(), end));
        this.mark = isNew ? end : Math.min(saved.getLong(), end);
        save();
    }

    public long position() {
        return position.get();
    }

    /**
     * Moves to an offset. If that is no longer kept, the next READ reports the gap.
     *
     * @throws IllegalArgumentException if the offset is negative or past the end of the log
     */
    public void seek(long offset) {
        long end = log.end();
        if (offset < 0 || offset > end) {
            throw new IllegalArgumentException(
                    "The console's output so far ends at offset " + end + ", so it has no offset " + offset + ".");
        }
        position.set(offset);
        moved();
    }

    /** Gives back the last bytes that were read, because they did not reach the client. */
    public void unread(int count) {
        if (count > 0) {
            position.updateAndGet(offset -> Math.max(0, offset - count));
            moved();
        }
    }

    /** A second offset of the binding, for a client that searches the log. It starts the same, and no READ moves it. */
    public long mark() {
        return mark;
    }

    public void setMark(long offset) {
        mark = offset;
        CompletableFuture.runAsync(this::save);
    }

    void onMove(Runnable listener) {
        onMove = listener;
    }

    int read(ByteBuffer into) throws IOException {
        long offset = position.get();
        int count = log.read(offset, into.slice());
        gapSeen = count == ConsoleLog.DROPPED && !gapSeen;
        if (gapSeen) {
            // A READ that already has bytes ends with them, so a gap is never the tail of an answer that looks good.
            onMove.run();
            return 0;
        }
        long next = count == ConsoleLog.DROPPED ? log.start() : offset + count;
        // A seek that came in between wins, and has asked for another try.
        if (next == offset || !position.compareAndSet(offset, next)) {
            return 0;
        }
        save();
        if (count == ConsoleLog.DROPPED) {
            throw new DeviceException(
                    Status.DATA_OVERRUN,
                    (next - offset) + " unread bytes were dropped from the log. Reading goes on at offset " + next
                            + ". Read sooner, or raise config.logBytes.");
        }
        into.position(into.position() + count);
        return count;
    }

    private void moved() {
        onMove.run();
        CompletableFuture.runAsync(this::save);
    }

    /** A position that cannot be saved repeats bytes after a restart, which is better than failing the read now. */
    synchronized void save() {
        if (log.isClosed()) {
            return;
        }
        try (var saved = new RandomAccessFile(file.toFile(), "rw")) {
            saved.write(ByteBuffer.allocate(SAVED_BYTES)
                    .putLong(position.get())
                    .putLong(mark)
                    .array());
        } catch (IOException e) {
            logger.log(System.Logger.Level.DEBUG, "A console cursor could not be saved", e);
        }
    }
}
