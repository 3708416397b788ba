package dev.giod.engine.drivers.disk;

import dev.giod.engine.channel.Constraints;
import dev.giod.engine.channel.Extent;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.RandomAccessDevice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** A disk as the engine sees it. */
final class DiskDevice implements RandomAccessDevice {
    private static final Constraints CONSTRAINTS = new Constraints(0, 1 << 20, 1, false, false, false);
    private static final int CONCURRENCY = 8;

    private final Disk disk;
    private final DiskMedium medium;
    private final boolean readOnly;
    private final List<DeviceTest> tests;

    DiskDevice(Disk disk, boolean readOnly, List<DeviceTest> tests) {
        this.disk = disk;
        this.medium = disk.medium();
        this.readOnly = readOnly;
        this.tests = tests;
    }

    @Override
    public long sizeBytes() {
        return medium.sizeBytes();
    }

    @Override
    public int sectorBytes() {
        return disk.seen().inode().isBlockDevice() ? medium.sectorBytes() : 0;
    }

    @Override
    public Identity identity() {
        return disk.found().identity();
    }

    @Override
    public boolean readOnly() {
        return readOnly;
    }

    @Override
    public Constraints constraints() {
        return CONSTRAINTS;
    }

    @Override
    public int concurrency() {
        return CONCURRENCY;
    }

    @Override
    public List<DeviceTest> tests() {
        return tests;
    }

    @Override
    public void probe() throws IOException {
        disk.probe();
        disk.path().refuseIfAttachedSince(disk.seen());
    }

    @Override
    public boolean tryRead(long offset, ByteBuffer into) {
        return medium.tryRead(offset, into);
    }

    @Override
    public void read(long offset, ByteBuffer into) throws IOException {
        read(offset, new ByteBuffer[] {into});
    }

    @Override
    public void read(long offset, ByteBuffer[] into) throws IOException {
        readChecked(offset, () -> medium.read(offset, into));
    }

    @Override
    public void readMedium(long offset, ByteBuffer into) throws IOException {
        readChecked(offset, () -> medium.readMedium(offset, into));
    }

    @Override
    public void write(long offset, ByteBuffer from) throws IOException {
        write(offset, new ByteBuffer[] {from});
    }

    @Override
    public void write(long offset, ByteBuffer[] from) throws IOException {
        change("Writing", offset, () -> {
            medium.write(offset, from);
            return true;
        });
    }

    @Override
    public boolean zero(long offset, long length) throws IOException {
        return change("Zeroing", offset, () -> medium.zero(offset, length));
    }

    @Override
    public boolean discard(long offset, long length) throws IOException {
        return change("Discarding", offset, () -> medium.discard(offset, length));
    }

    @Override
    public Extent extentAt(long offset, long length) throws IOException {
        return call("Listing extents", offset, () -> medium.extentAt(offset, length));
    }

    @Override
    public void flush() throws IOException {
        if (readOnly) {
            return;
        }
        try {
            medium.flush();
        } catch (IOException e) {
            throw DiskFailures.ofCall("Flushing earlier writes", disk.causeOfFailedWrite(disk.causeOf(e)));
        }
        // Bytes in an image that was deleted or replaced are on no medium that anyone can reach.
        disk.probe();
    }

    @Override
    public void close() throws IOException {
        medium.close();
    }

    /** The check comes after the read, so that no byte of a card that was swapped in reaches the client. */
    private void readChecked(long offset, Action read) throws IOException {
        call("Reading", offset, () -> {
            read.run();
            if (disk.seen().inode().isBlockDevice()) {
                medium.checkUnchanged();
            }
            return true;
        });
    }

    private boolean change(String action, long offset, Query<Boolean> work) throws IOException {
        try {
            return call(action, offset, work);
        } catch (IOException e) {
            throw disk.causeOfFailedWrite(e);
        }
    }

    private <T> T call(String action, long offset, Query<T> work) throws IOException {
        try {
            return work.get();
        } catch (IOException e) {
            throw DiskFailures.ofCall(action + " from byte " + offset, disk.causeOf(e));
        }
    }

    @FunctionalInterface
    private interface Action {
        void run() throws IOException;
    }

    @FunctionalInterface
    private interface Query<T> {
        T get() throws IOException;
    }
}
