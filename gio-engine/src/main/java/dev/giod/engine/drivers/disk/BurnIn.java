package dev.giod.engine.drivers.disk;

import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.DeviceTest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Test 128: writes the whole disk, and only then reads it back. Reading each piece at once would pass a card that
 * wraps its addresses round, and one that answers from its own cache.
 */
final class BurnIn implements SurfaceReader.Findings {
    static final TestInfo INFO = new TestInfo(
            128,
            "burn-in",
            "Overwrites the whole disk with address-stamped patterns and reads them back, to find lost writes and"
                    + " fake capacity.",
            true);

    private static final int MAX_PASSES = 100;
    private static final int MAX_WRITE_FAILURES = 64;

    /** A fake lacks at least this share of its size. Less than that is a disk with bad spots. */
    private static final int FAKE_SHARE_DIVISOR = 32;

    private final Disk disk;
    private final DeviceTest.Run run;
    private final long sizeBytes;
    private final int passes;
    private final BadRanges bad = new BadRanges();
    private final List<String> warnings = new ArrayList<>();
    private StampedPattern pattern =
            new StampedPattern(ThreadLocalRandom.current().nextLong(), false);
    private ByteBuffer expected = ByteBuffer.allocate(0);
    private @Nullable String writeFailure;
    private long misplacedBytes;
    private long goodBytes;
    private int pass;

    BurnIn(Disk disk, DeviceTest.Run run) {
        this.disk = disk;
        this.run = run;
        sizeBytes = disk.medium().sizeBytes();
        passes = passes(run.params());
    }

    static int passes(Config params) {
        return (int) params.allowOnly("passes").number("passes", 1, MAX_PASSES, 2);
    }

    TestReport run() throws IOException {
        try (var scratch = new AlignedBuffer(Pace.MAX_BYTES)) {
            expected = scratch.first(Pace.MAX_BYTES);
            while (pass < passes && bad.totalBytes() == 0 && writeFailure == null && !run.cancelled()) {
                pattern = new StampedPattern(pattern.seed() + (pass % 2 == 0 ? 1 : 0), pass % 2 == 1);
                verify(write(scratch));
                pass++;
            }
        }
        return report();
    }

    /** Returns how far it wrote. It goes on past a few errors, since reading back shows where they are. */
    private long write(AlignedBuffer scratch) throws IOException {
        var pace = new Pace();
        long at = 0;
        for (int failures = 0; at < sizeBytes && failures < MAX_WRITE_FAILURES; ) {
            ByteBuffer bytes = scratch.first(pace.next(sizeBytes - at));
            pattern.fill(at, bytes);
            if (run.cancelled()) {
                return at;
            }
            long started = System.nanoTime();
            try {
                disk.medium().write(at, bytes);
            } catch (IOException e) {
                noteWriteFailure(e);
                failures++;
            }
            pace.took(System.nanoTime() - started);
            at += bytes.limit();
            progress(0, at);
        }
        try {
            disk.medium().flush();
        } catch (IOException e) {
            noteWriteFailure(e);
        }
        return at;
    }

    private void verify(long end) throws IOException {
        goodBytes = 0;
        try (var reader = new SurfaceReader(disk, run, this)) {
            for (long at = 0; at < end && !reader.stopped(); ) {
                at = reader.step(at, end);
                progress(1, at);
            }
            warnings.addAll(reader.warnings());
        }
    }

    @Override
    public void readable(long offset, ByteBuffer bytes, long nanos) {
        pattern.fill(offset, expected.limit(bytes.limit()));
        if (bytes.equals(expected)) {
            goodBytes += bytes.limit();
            return;
        }
        for (int i = 0; i < bytes.limit(); i += StampedPattern.BLOCK_BYTES) {
            int length = Math.min(StampedPattern.BLOCK_BYTES, bytes.limit() - i);
            ByteBuffer block = bytes.slice(i, length);
            ByteBuffer wanted = expected.slice(i, length);
            if (block.equals(wanted)) {
                goodBytes += length;
            } else {
                bad.add(offset + i, length);
                misplacedBytes += block.mismatch(wanted) < Long.BYTES && pattern.wrote(block) ? length : 0;
            }
        }
    }

    @Override
    public void unreadable(long offset, int length, long nanos) {
        bad.add(offset, length);
    }

    private void noteWriteFailure(IOException failure) throws IOException {
        disk.requireHardwareFault(disk.causeOfFailedWrite(failure));
        if (writeFailure == null) {
            writeFailure = "a write failed (" + failure.getMessage() + ")";
        }
    }

    private void progress(int phase, long at) {
        run.progress((2 * pass + phase + (double) at / sizeBytes) / (2 * passes));
    }

    private TestReport report() {
        var measurements = new LinkedHashMap<String, Object>();
        measurements.put("passes", pass);
        bad.addTo(measurements);
        String lost = "it did not give back " + bad.summary();
        TestReport report;
        if (isFake()) {
            // Each real block holds the last thing written to it, and so reads right at exactly one address.
            measurements.put("estimatedSizeBytes", goodBytes);
            report = disk.failed("it claims " + sizeBytes + " bytes but holds about " + goodBytes);
        } else if (writeFailure != null) {
            report = disk.failed(writeFailure + (bad.totalBytes() > 0 ? ", and " + lost : ""));
        } else if (bad.totalBytes() > 0) {
            report = disk.failed(lost);
        } else {
            report = TestReport.passed("All " + sizeBytes + " bytes read back as they were written, in every pass.");
        }
        return report.withWarnings(warnings).withMeasurements(measurements);
    }

    /** Fakes either wrap their addresses round, or lose everything past their real end. */
    private boolean isFake() {
        return goodBytes > 0 && Math.max(misplacedBytes, bad.bytesBefore(sizeBytes)) > sizeBytes / FAKE_SHARE_DIVISOR;
    }
}
