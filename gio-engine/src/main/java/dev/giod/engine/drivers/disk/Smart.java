package dev.giod.engine.drivers.disk;

import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.drivers.Program;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Test 1: what the drive says of its own health. */
record Smart(Disk disk, Smartctl smartctl, @Nullable String smartType) implements DeviceTest.Body {
    static final TestInfo INFO =
            new TestInfo(1, "smart", "Reads the drive's SMART verdict and attributes, without waking it.", false);

    private static final int DEFAULT_TIMEOUT_SECONDS = 30;
    private static final int MAX_TIMEOUT_SECONDS = 600;

    record Asked(Map<SmartCounter, BigInteger> acknowledged, Duration timeout) {
        static Asked of(Config params) {
            params.allowOnly("acknowledged", "timeoutSeconds");
            long seconds = params.number("timeoutSeconds", 1, MAX_TIMEOUT_SECONDS, DEFAULT_TIMEOUT_SECONDS);
            return new Asked(Smart.acknowledged(params), Duration.ofSeconds(seconds));
        }
    }

    @Override
    public TestReport run(DeviceTest.Run run) {
        Asked asked = Asked.of(run.params());
        if (!disk.seen().inode().isBlockDevice()) {
            return TestReport.skipped("An image file has no SMART data.");
        }
        try {
            Program.Output output = smartctl.run(arguments(), asked.timeout(), run::cancelled);
            return judge(output, asked.acknowledged(), disk::failed);
        } catch (Program.Failure e) {
            return TestReport.error(String.valueOf(e.getMessage()));
        }
    }

    /** @param failed makes the report for a finding that condemns the drive */
    static TestReport judge(
            Program.Output output, Map<SmartCounter, BigInteger> acknowledged, Function<String, TestReport> failed) {
        SmartReport report = SmartReport.parse(output).orElse(null);
        if (report == null) {
            return TestReport.error("smartctl ended with status " + output.exitStatus() + " and printed no JSON"
                    + " report: check that giod.diagnostics.smartctl names smartctl 7 or later.");
        }
        Optional<String> unusable = report.whyUnusable();
        if (unusable.isPresent()) {
            return TestReport.skipped("The disk gave no SMART reading (" + unusable.get() + ").");
        }
        var warnings = new ArrayList<String>();
        report.counters().forEach((counter, count) -> {
            BigInteger known = acknowledged.getOrDefault(counter, BigInteger.ZERO);
            if (count.compareTo(known) > 0) {
                String above = known.signum() == 0 ? "" : ", above the " + known + " acknowledged";
                warnings.add(counter.label + " (" + counter.key + "): " + count + above + ".");
            }
        });
        String drive = report.serial()
                .map(serial -> "; SMART names it " + report.model().orElse("a drive") + ", serial number " + serial)
                .orElse("");
        return report.whyFailing()
                .map(finding -> failed.apply(finding + drive))
                .orElseGet(() -> TestReport.passed(
                        warnings.isEmpty() ? "SMART shows no new damage." : "SMART passes, but counts damage."))
                .withWarnings(warnings)
                .withMeasurements(report.measurements());
    }

    private List<String> arguments() {
        var arguments = new ArrayList<>(List.of("--json", "--all", "-n", "standby"));
        if (smartType != null) {
            arguments.addAll(List.of("-d", smartType));
        }
        arguments.add(disk.seen().inode().path().toString());
        return arguments;
    }

    private static Map<SmartCounter, BigInteger> acknowledged(Config params) {
        Config given = Params.section(params, "acknowledged")
                .allowOnly(Stream.of(SmartCounter.values())
                        .map(counter -> counter.key)
                        .toArray(String[]::new));
        var counts = new TreeMap<SmartCounter, BigInteger>();
        for (SmartCounter counter : SmartCounter.values()) {
            given.find(counter.key)
                    .ifPresent(value -> counts.put(
                            counter,
                            value instanceof BigInteger large && large.signum() >= 0
                                    ? large
                                    : BigInteger.valueOf(given.number(counter.key, 0, Long.MAX_VALUE))));
        }
        return counts;
    }
}
