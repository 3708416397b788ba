package dev.giod.testing;

import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.RandomAccessDevice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A small disk that a test can stall, break and unplug. Its tests are 0, 1 "endless", 2 "failing" and 128 "eraser". */
public final class Puppet implements RandomAccessDevice {
    public static final int SIZE_BYTES = 4096;
    static final Map<String, Puppet> PLUGGED_IN = new ConcurrentHashMap<>();

    public final String path = Scratch.name("puppet");
    public final byte[] bytes = new byte[SIZE_BYTES];
    public final AtomicInteger wipes = new AtomicInteger();
    public volatile boolean failWipes;
    public volatile boolean swapped;

    /** Whether each opening needs an operator's confirmation. */
    public volatile boolean anonymous;

    private final AtomicInteger stalledCalls = new AtomicInteger();
    private volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);

    public Puppet() {
        plugIn();
    }

    static Puppet at(String path) throws OpenException {
        Puppet puppet = PLUGGED_IN.get(path);
        if (puppet == null) {
            throw new OpenException(OpenException.Reason.MISSING, "Nothing is plugged in at " + path + ".");
        }
        return puppet;
    }

    public void plugIn() {
        PLUGGED_IN.put(path, this);
    }

    public void unplug() {
        PLUGGED_IN.remove(path);
    }

    /** Writes and wipes stop just before they change a byte, until {@link #resume}. */
    public void stall() {
        gate = new CompletableFuture<>();
    }

    public void awaitStalledCall() {
        Lab.eventually().until(() -> stalledCalls.get() > 0);
    }

    public void resume() {
        gate.complete(null);
    }

    private void passGate() {
        stalledCalls.addAndGet(gate.isDone() ? 0 : 1);
        gate.join();
    }

    @Override
    public long sizeBytes() {
        return SIZE_BYTES;
    }

    @Override
    public Identity identity() {
        return new Identity("serial-of-" + path, null, "puppet", SIZE_BYTES, path);
    }

    @Override
    public void probe() throws IOException {
        at(path);
        if (swapped) {
            throw new OpenException(OpenException.Reason.MISTAKEN_IDENTITY, "Another puppet is at " + path + ".");
        }
    }

    @Override
    public void read(long offset, ByteBuffer into) {
        into.put(bytes, (int) offset, into.remaining());
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        passGate();
        from.get(bytes, (int) offset, from.remaining());
    }

    @Override
    public boolean zero(long offset, long length) throws IOException {
        passGate();
        if (failWipes || swapped) {
            throw new IOException("the medium is worn out");
        }
        wipes.incrementAndGet();
        Arrays.fill(bytes, (int) offset, (int) (offset + length), (byte) 0);
        return true;
    }

    @Override
    public List<DeviceTest> tests() {
        return List.of(
                DeviceTest.selfTest("Passes.", run -> TestReport.passed("Fine.")),
                new DeviceTest(new TestInfo(1, "endless", "Stays at half way.", false), run -> {
                    run.progress(0.5);
                    while (!run.cancelled()) {
                        LockSupport.parkNanos(10_000_000);
                    }
                    return TestReport.passed("Never seen.");
                }),
                new DeviceTest(
                        new TestInfo(2, "failing", "Fails.", false), run -> TestReport.failed("Replace the puppet.")),
                new DeviceTest(new TestInfo(128, "eraser", "Overwrites.", true), run -> {
                    Arrays.fill(bytes, (byte) 0x55);
                    return TestReport.passed("Overwritten.");
                }));
    }
}
