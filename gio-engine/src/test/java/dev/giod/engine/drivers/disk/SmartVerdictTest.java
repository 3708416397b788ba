package dev.giod.engine.drivers.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.diagnostics.TestReport.Verdict;
import dev.giod.engine.drivers.Program;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmartVerdictTest {
    private static final Path REAL_REPORTS = Path.of("../../shared/smart");

    /** A drive has an old count of CRC errors, which an operator has acknowledged. */
    @Test
    void warnsOnlyAboveWhatWasAcknowledged() {
        var acknowledged = Map.of(SmartCounter.CRC_ERRORS, BigInteger.valueOf(87));

        assertThat(judge(ata(199, "UDMA_CRC_Error_Count", "87", "87"), acknowledged)
                        .warnings())
                .isEmpty();
        assertThat(judge(ata(199, "UDMA_CRC_Error_Count", "88", "88"), acknowledged)
                        .warnings())
                .containsExactly("CRC errors (crcErrors): 88, above the 87 acknowledged.");
    }

    @ParameterizedTest
    @CsvSource({
        "0,PASSED",
        "1,SKIPPED",
        "2,SKIPPED",
        "4,PASSED",
        "8,FAILED",
        "10,SKIPPED",
        "16,FAILED",
        "224,PASSED",
    })
    void readsTheExitStatusAsABitMask(int status, Verdict expected) {
        var output = new Program.Output("{\"smart_status\": {\"passed\": true}}", status);

        assertThat(Smart.judge(output, Map.of(), TestReport::failed).verdict()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    {"smart_status": {"passed": false}}                            | FAILED
                    {"nvme_smart_health_information_log": {"critical_warning": 4}} | FAILED
                    {"smartctl": {"exit_status": 4}, "temperature": {"current": 0}} | SKIPPED
                    {"smartctl": {}, "smart_status": {"passed": "no"}}             | SKIPPED
                    {"smart_status": {"passed": true}} and more                    | ERROR
                    {"smart_status": {"pass                                        | ERROR
                    {"weather": "fine"}                                            | ERROR
                    [1, 2]                                                         | ERROR
                    ''                                                             | ERROR
                    """)
    void judgesOnlyWhatTheDriveReallySaid(String json, Verdict expected) {
        assertThat(judge(json, Map.of()).verdict()).isEqualTo(expected);
    }

    @Test
    void unpacksCountsAndIgnoresNumbersThatAVendorReused() {
        assertThat(counters(judge(ata(5, "Reallocated_Sector_Ct", "131072003", "3 (2000 0)"), Map.of())))
                .isEqualTo(Map.of("reallocatedSectors", 3L));
        assertThat(counters(judge(ata(198, "Host_Reads_GiB", "5120", "5120"), Map.of())))
                .isEmpty();
    }

    @Test
    void keepsLargeValuesExact() {
        TestReport ata = judge(ata(240, "Head_Flying_Hours", "9007199254740993", "1h+2m"), Map.of());
        TestReport nvme =
                judge("{\"nvme_smart_health_information_log\": {\"media_errors\": 18446744073709551617}}", Map.of());

        assertThat(SurfaceScanTest.list(ata, "attributes").get(0)).containsEntry("raw", 9_007_199_254_740_993L);
        assertThat(counters(nvme)).isEqualTo(Map.of("mediaErrors", new BigInteger("18446744073709551617")));
    }

    @Test
    void addsUpTheErrorsOfAScsiDrive() {
        TestReport report = judge("""
                {"scsi_grown_defect_list": 4, "scsi_model_name": "ACME\\u0000 X", "scsi_error_counter_log":
                  {"read": {"total_uncorrected_errors": 1}, "write": {"total_uncorrected_errors": 2}}}
                """, Map.of());

        assertThat(counters(report)).isEqualTo(Map.of("grownDefects", 4L, "uncorrectableSectors", 3L));
        assertThat(report.measurements()).containsEntry("model", "ACME X");
    }

    /** The verdicts are model-labelled. */
    @ParameterizedTest
    @CsvSource({
        "smart-fail2., FAILED, reallocatedSectors, 1975, 25, 65592",
        "nvme-null-SAMSUNG, FAILED, , , 40, 18376",
        "smart-fail., SKIPPED, , , , ",
        "smart-raid., SKIPPED, , , , ",
        "smart-megaraid0., PASSED, , , 36, 37787",
        "sat-Phison, PASSED, , , 38, 4994",
        "smart-megaraid1., PASSED, reallocatedSectors, 387, 36, 37788",
        "smart-nvme-failed., PASSED, mediaErrors, 7, 35, 12798",
        "smart-ata-failed-scrutiny., PASSED, crcErrors, 108, 33, 19497",
        "HGST, PASSED, crcErrors, 12, 26, 83425",
        "smart-scsi., PASSED, grownDefects, 56, 34, 43549",
        "SEAGATE, PASSED, grownDefects, 260, 33, 102880",
        "sat-Seagate_Enterprise, PASSED, , , 19, 37054",
        "sat-Seagate_Exos, PASSED, , , 26, 4886",
        "smart-ata., PASSED, , , 32, 1730",
        "smart-sat., PASSED, , , 29, ",
        "smart-pass., PASSED, , , , ",
        "HP_73.4G, PASSED, , , 28, ",
        "smart-nvme2., PASSED, , , 38, 6487",
    })
    void judgesRealReports(String prefix, Verdict verdict, String counter, Long count, Long celsius, Long hours)
            throws IOException {
        assumeTrue(Files.isDirectory(REAL_REPORTS), "The collection of real reports is not beside the checkout.");
        Path file = Sysfs.list(REAL_REPORTS).stream()
                .flatMap(folder -> Sysfs.list(folder).stream())
                .filter(path -> path.getFileName().toString().startsWith(prefix))
                .findFirst()
                .orElseThrow();

        TestReport report = judge(Files.readString(file), Map.of());

        assertThat(report.verdict()).isEqualTo(verdict);
        assertThat(report.measurements().get("temperatureCelsius")).isEqualTo(celsius);
        assertThat(report.measurements().get("powerOnHours")).isEqualTo(hours);
        if (counter == null) {
            assertThat(report.warnings()).isEmpty();
        } else {
            assertThat(report.warnings()).anyMatch(warning -> warning.endsWith("(" + counter + "): " + count + "."));
            assertThat(counters(report)).containsEntry(counter, count);
        }
    }

    static String ata(int id, String name, String raw, String rawText) {
        return """
                {"smart_status": {"passed": true}, "ata_smart_attributes": {"table": [
                  {"id": %d, "name": "%s", "value": 100, "raw": {"value": %s, "string": "%s"}}]}}
                """.formatted(id, name, raw, rawText);
    }

    private static TestReport judge(String json, Map<SmartCounter, BigInteger> acknowledged) {
        return Smart.judge(new Program.Output(json, 0), acknowledged, TestReport::failed);
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Object> counters(TestReport report) {
        return (Map<String, Object>) report.measurements().get("counters");
    }
}
