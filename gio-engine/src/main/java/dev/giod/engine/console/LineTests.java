package dev.giod.engine.console;

import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.TestRules;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** A console's diagnostic tests. */
final class LineTests {
    private static final int VALUES = 256;
    private static final int DEFAULT_SILENCE_MILLIS = 3000;
    private static final int MAX_SILENCE_MILLIS = 60_000;
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final TestInfo LOOPBACK = new TestInfo(
            128, "loopback", "Sends all 256 byte values and compares what comes back. Needs a loopback plug.", false);

    static final List<TestRules> RULES = List.of(new TestRules(LOOPBACK, (params, sizeBytes) -> silenceMillis(params)));

    private final DeviceContext context;
    private final Identity identity;
    private final Capture capture;
    private final ConsoleLog log;

    LineTests(DeviceContext context, Identity identity, Capture capture, ConsoleLog log) {
        this.context = context;
        this.identity = identity;
        this.capture = capture;
        this.log = log;
    }

    List<DeviceTest> all() {
        return List.of(
                DeviceTest.selfTest(
                        "Checks that the line is up and answers. Sends the console nothing.",
                        run -> blame(this::selfTest, run)),
                new DeviceTest(LOOPBACK, run -> blame(this::loopback, run)));
    }

    /** A failure of the line is the hardware's, and one of the log is the node's. */
    private TestReport blame(DeviceTest.Body test, DeviceTest.Run run) {
        TestReport report;
        try {
            report = test.run(run);
        } catch (IOException e) {
            report = failed(Capture.sentence(e));
        }
        String storageFailure = capture.storageFailure();
        return storageFailure == null ? report : TestReport.error(storageFailure);
    }

    private TestReport selfTest(DeviceTest.Run run) throws IOException {
        return TestReport.passed("The line is up and " + capture.ask(Line::check) + ".")
                .withMeasurements(Map.of("capturedBytes", log.end()));
    }

    private static long silenceMillis(Config params) {
        return params.allowOnly("timeoutMillis").number("timeoutMillis", 1, MAX_SILENCE_MILLIS, DEFAULT_SILENCE_MILLIS);
    }

    private TestReport loopback(DeviceTest.Run run) throws IOException {
        long silenceNanos = TimeUnit.MILLISECONDS.toNanos(silenceMillis(run.params()));
        ByteBuffer sent = ByteBuffer.allocateDirect(VALUES);
        capture.tell(line -> IntStream.range(0, VALUES).filter(line::carries).forEach(value -> sent.put((byte) value)));
        ByteBuffer received = ByteBuffer.allocate(sent.flip().limit());
        long from = log.end();
        long lastHeard = System.nanoTime();
        while (received.hasRemaining() && System.nanoTime() - lastHeard < silenceNanos && !run.cancelled()) {
            if (sent.hasRemaining()) {
                capture.write(sent);
            }
            LockSupport.parkNanos(POLL_NANOS);
            try {
                if (log.read(from + received.position(), received) > 0) {
                    lastHeard = System.nanoTime();
                    run.progress((double) received.position() / received.limit());
                }
            } catch (IOException e) {
                return TestReport.error("The node cannot read the console's log: " + Capture.sentence(e));
            }
        }
        var measurements = Map.of("sentBytes", sent.position(), "receivedBytes", received.position());
        return compare(sent.rewind(), received.flip()).withMeasurements(measurements);
    }

    private TestReport compare(ByteBuffer sent, ByteBuffer received) {
        int count = sent.limit();
        int wrong = sent.mismatch(received);
        if (wrong < 0) {
            TestReport passed = TestReport.passed("All " + count + " values came back unchanged.");
            return count == VALUES
                    ? passed
                    : passed.withWarnings(List.of(
                            "The line's data bits or flow control cannot carry " + (VALUES - count) + " values."));
        }
        if (wrong == received.limit()) {
            return failed("Only " + wrong + " of " + count + " bytes came back. Is a loopback plug fitted?");
        }
        return failed(String.format(
                Locale.ROOT,
                "Byte %d was sent as 0x%02X and came back as 0x%02X.",
                wrong,
                sent.get(wrong),
                received.get(wrong)));
    }

    private TestReport failed(String finding) {
        String model = identity.model() == null ? "" : ", model " + identity.model();
        String serial = identity.serial() == null ? "" : ", serial number " + identity.serial();
        return TestReport.failed(finding + " Check the cable and port of device " + context.deviceName() + " on node "
                + context.host().nodeName() + model + serial + ".");
    }
}
