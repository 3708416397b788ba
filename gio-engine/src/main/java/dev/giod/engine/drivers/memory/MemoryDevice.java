package dev.giod.engine.drivers.memory;

import dev.giod.engine.channel.Extent;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.RandomAccessDevice;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Nothing here blocks, so reads and writes take the fast path. */
record MemoryDevice(SparsePages pages, long sizeBytes, DeviceContext context) implements RandomAccessDevice {
    private static final int CONCURRENCY = 8;

    @Override
    public int concurrency() {
        return CONCURRENCY;
    }

    @Override
    public void read(long offset, ByteBuffer into) {
        pages.read(offset, into);
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        pages.write(offset, from);
    }

    @Override
    public boolean tryRead(long offset, ByteBuffer into) {
        read(offset, into);
        return true;
    }

    @Override
    public boolean tryWrite(long offset, ByteBuffer from) {
        write(offset, from);
        return true;
    }

    @Override
    public boolean zero(long offset, long length) {
        pages.zero(offset, length);
        return true;
    }

    @Override
    public Extent extentAt(long offset, long length) {
        return new Extent(offset, SparsePages.partAt(offset, length), pages.isHole(offset));
    }

    @Override
    public List<DeviceTest> tests() {
        return List.of(DeviceTest.selfTest("Inverts each page in use, reads it back and restores it.", this::selfTest));
    }

    private TestReport selfTest(DeviceTest.Run run) {
        long testedBytes = 0;
        for (long at = 0; at < sizeBytes && !run.cancelled(); at += SparsePages.PAGE_BYTES) {
            // The first page is tested even if it is a hole, so that a new device is exercised too.
            if (at == 0 || !pages.isHole(at)) {
                int length = SparsePages.partAt(at, sizeBytes - at);
                if (!holdsItsInverse(at, length)) {
                    return TestReport.failed("Device " + context.deviceName() + " lost a write at byte " + at
                            + ": test the memory of node " + context.host().nodeName() + ".");
                }
                testedBytes += length;
            }
            run.progress((double) at / sizeBytes);
        }
        return TestReport.passed("The memory holds what is written to it.")
                .withMeasurements(Map.of("testedBytes", testedBytes));
    }

    private boolean holdsItsInverse(long offset, int length) {
        boolean hole = pages.isHole(offset);
        byte[] original = bytesAt(offset, length);
        var inverse = new byte[length];
        for (int i = 0; i < length; i++) {
            inverse[i] = (byte) ~original[i];
        }
        write(offset, ByteBuffer.wrap(inverse));
        boolean held = Arrays.equals(inverse, bytesAt(offset, length));
        if (hole) {
            zero(offset, length);
        } else {
            write(offset, ByteBuffer.wrap(original));
        }
        return held && Arrays.equals(original, bytesAt(offset, length));
    }

    private byte[] bytesAt(long offset, int length) {
        var bytes = new byte[length];
        read(offset, ByteBuffer.wrap(bytes));
        return bytes;
    }
}
