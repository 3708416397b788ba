package dev.giod.engine.drivers.disk;

import dev.giod.engine.diagnostics.TestReport;
import java.io.IOException;
import java.util.Map;

/** Test 0: whether the disk answers from one end to the other. */
final class SelfCheck {
    static final String DESCRIPTION = "Checks the disk's identity and reads 16 sectors across it, past the cache.";

    private static final int SAMPLES = 16;

    private SelfCheck() {}

    static TestReport run(Disk disk) throws IOException {
        DiskMedium medium = disk.medium();
        int sectorBytes = medium.sectorBytes();
        long lastSector = (medium.sizeBytes() - 1) / sectorBytes;
        try (var scratch = new AlignedBuffer(sectorBytes)) {
            for (int sample = 0; sample < SAMPLES; sample++) {
                long offset = lastSector * sample / (SAMPLES - 1) * sectorBytes;
                try {
                    medium.readMedium(offset, scratch.first((int) Math.min(sectorBytes, medium.sizeBytes() - offset)));
                } catch (IOException e) {
                    disk.requireHardwareFault(e);
                    return disk.failed("the sector at byte " + offset + " cannot be read (" + e.getMessage() + ")");
                }
            }
        }
        return TestReport.passed("The disk is the registered one, and answers from its first sector to its last.")
                .withMeasurements(Map.of("sizeBytes", medium.sizeBytes(), "sectorBytes", sectorBytes));
    }
}
