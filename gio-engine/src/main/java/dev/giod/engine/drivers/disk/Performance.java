package dev.giod.engine.drivers.disk;

import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.DeviceTest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** Test 3: how fast the medium reads, one request at a time. */
final class Performance {
    static final TestInfo INFO = new TestInfo(
            3, "performance", "Measures the sequential read rate, and the rate and latency of 4 KiB reads.", false);

    private static final String SEQUENTIAL = "sequentialBytesPerSecond";
    private static final String RANDOM = "randomReadIops";
    private static final int RANDOM_READ_BYTES = 4096;
    private static final int DEFAULT_SECONDS = 10;
    private static final int MAX_SECONDS = 3600;
    private static final int MAX_SAMPLES = 65_536;

    /** A busy node or a shared USB bus costs a healthy disk a third of its rate, so only a halving is news. */
    private static final double WARN_BELOW = 0.5;

    private final DiskMedium medium;
    private final DeviceTest.Run run;
    private final long phaseNanos;
    private final Map<String, Double> baseline = new LinkedHashMap<>();

    Performance(Disk disk, DeviceTest.Run run) {
        this.medium = disk.medium();
        this.run = run;
        phaseNanos = TimeUnit.SECONDS.toNanos(seconds(run.params())) / 2;
        Config rates = Params.section(run.params(), "baseline").allowOnly(SEQUENTIAL, RANDOM);
        for (String name : List.of(SEQUENTIAL, RANDOM)) {
            rates.find(name).ifPresent(value -> {
                if (!(value instanceof Number rate && rate.doubleValue() >= 0 && Double.isFinite(rate.doubleValue()))) {
                    throw rates.refuse(name, "must be a number of at least 0");
                }
                baseline.put(name, rate.doubleValue());
            });
        }
    }

    static long seconds(Config params) {
        return params.allowOnly("seconds", "baseline").number("seconds", 1, MAX_SECONDS, DEFAULT_SECONDS);
    }

    TestReport run() throws IOException {
        var measurements = new LinkedHashMap<String, Object>();
        try (var scratch = new AlignedBuffer(Pace.MAX_BYTES)) {
            measurements.put(SEQUENTIAL, readInOrder(scratch));
            readAtRandom(scratch, measurements);
        }
        var warnings = new ArrayList<String>();
        baseline.forEach((name, usual) -> {
            if (measurements.get(name) instanceof Long rate && rate < usual * WARN_BELOW) {
                warnings.add(name + " fell to " + rate + ", from a usual " + Math.round(usual) + ".");
            }
        });
        return TestReport.passed("It reads " + measurements.get(SEQUENTIAL) + " bytes a second in order, and "
                        + measurements.get(RANDOM) + " blocks of 4 KiB a second at random.")
                .withWarnings(warnings)
                .withMeasurements(measurements);
    }

    private long readInOrder(AlignedBuffer scratch) throws IOException {
        var pace = new Pace();
        long started = System.nanoTime();
        long now = started;
        long totalBytes = 0;
        while (now - started < phaseNanos && !run.cancelled()) {
            long offset = totalBytes % medium.sizeBytes();
            int length = pace.next(medium.sizeBytes() - offset);
            medium.readMedium(offset, scratch.first(length));
            totalBytes += length;
            long before = now;
            now = System.nanoTime();
            pace.took(now - before);
            run.progress(Math.min(0.5, 0.5 * (now - started) / phaseNanos));
        }
        return perSecond(totalBytes, now - started);
    }

    private void readAtRandom(AlignedBuffer scratch, Map<String, Object> measurements) throws IOException {
        var random = new SplittableRandom();
        long blocks = Math.max(1, medium.sizeBytes() / RANDOM_READ_BYTES);
        ByteBuffer block = scratch.first((int) Math.min(RANDOM_READ_BYTES, medium.sizeBytes()));
        long[] samples = new long[MAX_SAMPLES];
        long started = System.nanoTime();
        long now = started;
        long reads = 0;
        while (now - started < phaseNanos && !run.cancelled()) {
            long before = System.nanoTime();
            medium.readMedium(random.nextLong(blocks) * RANDOM_READ_BYTES, block.clear());
            now = System.nanoTime();
            // Reservoir sampling: every read has the same chance to be among the samples.
            long slot = reads < MAX_SAMPLES ? reads : random.nextLong(reads + 1);
            if (slot < MAX_SAMPLES) {
                samples[(int) slot] = now - before;
            }
            reads++;
            run.progress(Math.min(1, 0.5 + 0.5 * (now - started) / phaseNanos));
        }
        measurements.put(RANDOM, perSecond(reads, now - started));
        measurements.put("latencyMicros", percentiles(samples, (int) Math.max(1, Math.min(reads, MAX_SAMPLES))));
    }

    private static Map<String, Double> percentiles(long[] nanos, int count) {
        Arrays.sort(nanos, 0, count);
        var percentiles = new LinkedHashMap<String, Double>();
        for (int percent : List.of(50, 90, 99)) {
            int rank = (count * percent + 99) / 100;
            percentiles.put("p" + percent, Math.round(nanos[rank - 1] / 100.0) / 10.0);
        }
        return percentiles;
    }

    private static long perSecond(long count, long nanos) {
        return Math.round(count * 1e9 / Math.max(1, nanos));
    }
}
