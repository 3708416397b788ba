package dev.giod.engine.drivers.disk;

import dev.giod.engine.drivers.Program;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A report of {@code smartctl --json} on an ATA, NVMe or SCSI drive. Any part of it may be missing. */
final class SmartReport {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final int EXIT_NO_READING = 0b11;
    private static final int EXIT_FAILING = 1 << 3;
    private static final int EXIT_PAST_THRESHOLD = 1 << 4;
    private static final int MAX_TEXT_CHARS = 300;

    private final JsonNode report;
    private final int exitStatus;
    private final SmartAttributes attributes;

    private SmartReport(JsonNode report, int processExitStatus) {
        this.report = report;
        exitStatus = whole(report.path("smartctl"), "exit_status")
                .map(BigInteger::intValue)
                .orElse(processExitStatus);
        attributes = new SmartAttributes(report);
    }

    /** Empty if the output is not a report. */
    static Optional<SmartReport> parse(Program.Output output) {
        try {
            JsonNode json = JSON.readTree(output.text());
            var report = new SmartReport(json, output.exitStatus());
            return json.path("smartctl").isObject() || report.hasFindings() ? Optional.of(report) : Optional.empty();
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }

    /** Why there is nothing to judge, if so: the drive sleeps, has no SMART, or could not be asked. */
    Optional<String> whyUnusable() {
        if ((exitStatus & EXIT_NO_READING) == 0 && hasFindings()) {
            return Optional.empty();
        }
        String said = text(report.at("/smartctl/messages/0/string"));
        return Optional.of(said.isEmpty() ? "it reports neither a verdict nor attributes" : said);
    }

    /** Why the drive is failing, if it is. */
    Optional<String> whyFailing() {
        BigInteger warning =
                whole(report.path(SmartAttributes.NVME_LOG), "critical_warning").orElse(BigInteger.ZERO);
        if (warning.signum() != 0) {
            return Optional.of("it raises the NVMe critical warning 0x" + warning.toString(16));
        }
        String names = attributes.failingNow().isEmpty() ? "" : " (" + String.join(", ", attributes.failingNow()) + ")";
        JsonNode passed = report.at("/smart_status/passed");
        if ((passed.isBoolean() && !passed.booleanValue()) || (exitStatus & EXIT_FAILING) != 0) {
            return Optional.of("its own SMART verdict is that it is failing" + names);
        }
        return (exitStatus & EXIT_PAST_THRESHOLD) != 0
                ? Optional.of("a SMART attribute has reached its failure threshold" + names)
                : Optional.empty();
    }

    Map<SmartCounter, BigInteger> counters() {
        return attributes.counters();
    }

    /** As the drive gives them, which behind a bridge or a RAID controller is not what Linux sees. */
    Optional<String> model() {
        return Stream.of("model_name", "scsi_model_name")
                .map(key -> text(report.path(key)))
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    Optional<String> serial() {
        return Optional.of(text(report.path("serial_number"))).filter(text -> !text.isEmpty());
    }

    Map<String, Object> measurements() {
        var measurements = new LinkedHashMap<String, Object>();
        model().ifPresent(model -> measurements.put("model", model));
        serial().ifPresent(serial -> measurements.put("serial", serial));
        // smartctl has already unpacked these two from the vendor's raw values. A drive with no sensor says 0.
        whole(report.path("temperature"), "current")
                .filter(celsius -> celsius.signum() != 0)
                .ifPresent(celsius -> measurements.put("temperatureCelsius", exact(celsius)));
        whole(report.path("power_on_time"), "hours").ifPresent(hours -> measurements.put("powerOnHours", exact(hours)));
        var counters = new LinkedHashMap<String, Object>();
        counters().forEach((counter, value) -> counters.put(counter.key, exact(value)));
        measurements.put("counters", counters);
        measurements.put("attributes", attributes.all());
        return measurements;
    }

    private boolean hasFindings() {
        return report.at("/smart_status/passed").isBoolean()
                || !attributes.all().isEmpty();
    }

    static Optional<BigInteger> whole(JsonNode parent, String key) {
        JsonNode value = parent.path(key);
        return value.isIntegralNumber() ? Optional.of(value.bigIntegerValue()) : Optional.empty();
    }

    /** A long where it fits. NVMe counters have 128 bits. */
    static Number exact(BigInteger value) {
        if (value.bitLength() < Long.SIZE) {
            return value.longValue();
        }
        return value;
    }

    /** A drive's firmware chooses these, so they are cut short and lose their control characters. */
    static String text(JsonNode value) {
        String text = value.isString() ? Sysfs.printable(value.stringValue()).orElse("") : "";
        int kept = Math.min(text.codePointCount(0, text.length()), MAX_TEXT_CHARS);
        return text.substring(0, text.offsetByCodePoints(0, kept));
    }
}
