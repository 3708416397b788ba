package dev.giod.engine.drivers.disk;

import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.OpenException;
import java.io.IOException;

/** An open disk: its medium, and what is known of where it is. */
record Disk(
        DiskMedium medium,
        DiskPath path,
        PathSnapshot seen,
        DiskIdentity found,
        String deviceName,
        String nodeName,
        UnplugGrace grace) {
    /** Throws unless the device's path still leads to the medium that is open. */
    void probe() throws IOException {
        seen.requireStill(path.look());
        medium.checkUnchanged();
    }

    /** Rethrows a failure unless it is the fault of this disk, still plugged in. */
    void requireHardwareFault(IOException failure) throws IOException {
        if (!DiskFailures.isHardware(failure)) {
            throw failure;
        }
        requirePresent();
    }

    /** A failure as it is, unless it looks like the hardware's and the disk turns out to have been unplugged. */
    IOException causeOf(IOException failure) {
        try {
            requireHardwareFault(failure);
            return failure;
        } catch (IOException cause) {
            return cause;
        }
    }

    private void requirePresent() throws IOException {
        if (seen.isHardware()) {
            grace.await(this::lookForMedium);
        } else {
            lookForMedium();
        }
    }

    private void lookForMedium() throws IOException {
        medium.checkPresent();
        probe();
    }

    /** A loop device passes a full host disk on as an I/O error. This puts the real cause back. */
    IOException causeOfFailedWrite(IOException failure) {
        SysfsDisk blockDevice = seen.disk();
        boolean full = blockDevice != null
                && DiskFailures.isHardware(failure)
                && blockDevice
                        .whole()
                        .backingFile()
                        .filter(Inode::isOnFullFileSystem)
                        .isPresent();
        return full ? DiskFailures.hostFull("Writing to the loop device's file failed") : failure;
    }

    /** A failed test's report, which names the part to replace. */
    TestReport failed(String finding) {
        return TestReport.failed("Replace device " + deviceName + " on node " + nodeName + " (" + found.describe()
                + ", at " + seen.inode().path() + "): "
                + finding + ".");
    }

    /** Makes sure that a test blames the hardware for nothing else, such as a full host disk or a pulled cable. */
    DeviceTest.Body guarded(DeviceTest.Body test) {
        return run -> {
            try {
                probe();
                TestReport report = test.run(run);
                // A verdict counts only if it is still about the same disk.
                if (report.verdict() == TestReport.Verdict.PASSED) {
                    probe();
                } else {
                    requirePresent();
                }
                return report;
            } catch (IOException failure) {
                return judge(failure);
            }
        };
    }

    private TestReport judge(IOException failure) {
        try {
            requireHardwareFault(failure);
            return failed("a call failed (" + failure.getMessage() + ")");
        } catch (OpenException gone) {
            return TestReport.error("The test could not finish. " + gone.getMessage());
        } catch (IOException other) {
            return TestReport.error(
                    String.valueOf(DiskFailures.ofCall("The test", other).getMessage()));
        }
    }
}
