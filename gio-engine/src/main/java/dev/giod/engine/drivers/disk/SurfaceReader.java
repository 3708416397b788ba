package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.DeviceTest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Reads a range from the medium, goes on past errors, and narrows each to the sector. */
final class SurfaceReader implements AutoCloseable {
    /** A dead disk fails every read, and slowly. By this many the verdict is long certain. */
    static final int MAX_BAD_SECTORS = 65_536;

    private static final int PIECES = 16;

    /** Is told of every byte once, in rising order. */
    interface Findings {
        void readable(long offset, ByteBuffer bytes, long nanos);

        void unreadable(long offset, int length, long nanos);
    }

    private final Disk disk;
    private final DeviceTest.Run run;
    private final Findings findings;
    private final Pace pace = new Pace();
    private final AlignedBuffer scratch = new AlignedBuffer(Pace.MAX_BYTES);
    private int badSectors;
    private int recoveredReads;
    private long position;

    SurfaceReader(Disk disk, DeviceTest.Run run, Findings findings) {
        this.disk = disk;
        this.run = run;
        this.findings = findings;
    }

    /** Reads from {@code offset}, a sector's start, towards {@code end}. Returns how far this one step came. */
    long step(long offset, long end) throws IOException {
        long started = System.nanoTime();
        position = offset;
        read(offset, pace.next(end - offset));
        pace.took(System.nanoTime() - started);
        return position;
    }

    boolean stopped() {
        return run.cancelled() || badSectors >= MAX_BAD_SECTORS;
    }

    List<String> warnings() {
        return recoveredReads == 0
                ? List.of()
                : List.of("Reads that failed and then succeeded: " + recoveredReads + ". Check the cable and power.");
    }

    @Override
    public void close() {
        scratch.close();
    }

    private void read(long offset, int length) throws IOException {
        int sectorBytes = disk.medium().sectorBytes();
        long started = System.nanoTime();
        try {
            ByteBuffer bytes = scratch.first(length);
            disk.medium().readMedium(offset, bytes);
            findings.readable(offset, bytes.flip(), System.nanoTime() - started);
        } catch (IOException e) {
            long nanos = System.nanoTime() - started;
            disk.requireHardwareFault(e);
            if (length > sectorBytes) {
                narrow(offset, length, Math.max(1, length / sectorBytes / PIECES) * sectorBytes);
                return;
            }
            badSectors++;
            findings.unreadable(offset, length, nanos);
        }
        position = offset + length;
    }

    private void narrow(long offset, int length, int pieceBytes) throws IOException {
        int before = badSectors;
        for (int done = 0; done < length && !stopped(); done += pieceBytes) {
            read(offset + done, Math.min(pieceBytes, length - done));
        }
        if (badSectors == before) {
            recoveredReads++;
        }
    }
}
