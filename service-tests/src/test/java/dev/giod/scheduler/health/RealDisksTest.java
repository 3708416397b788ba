package dev.giod.scheduler.health;

import static dev.giod.scheduler.health.Clinic.API;
import static dev.giod.scheduler.health.Clinic.NODE;
import static dev.giod.scheduler.health.Clinic.RECEIVER;
import static dev.giod.scheduler.health.Clinic.await;
import static dev.giod.scheduler.health.Clinic.awaitState;
import static dev.giod.scheduler.health.Clinic.device;
import static dev.giod.scheduler.health.Clinic.label;
import static dev.giod.scheduler.health.Clinic.run;
import static dev.giod.scheduler.health.Clinic.series;
import static dev.giod.scheduler.health.Clinic.show;
import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import dev.giod.engine.drivers.disk.BadSectorDisk;
import dev.giod.engine.kit.LoopDevice;
import dev.giod.testing.Answer;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RealDisksTest {
    private static final int MIB = 1 << 20;

    private final Path folder = Scratch.folder("disks");
    private final String pool = Scratch.name("pool");
    private final List<String> devices = new ArrayList<>();
    private final List<AutoCloseable> disks = new ArrayList<>();

    @AfterEach
    void letTheDisksGo() throws Exception {
        devices.forEach(device -> API.delete("/devices/" + device));
        for (AutoCloseable disk : disks) {
            disk.close();
        }
    }

    @Test
    void takesABadSectorFromAScheduledScanToQuarantineMetricAndWebhook() throws Exception {
        var disk = new BadSectorDisk(folder, 4 * MIB, 512, MIB + 512);
        disks.add(disk);
        API.put("/pools/" + pool, "{'healthChecks':[{'test':'surface-scan','everySeconds':86400}]}")
                .expect(201);

        String device = register(disk.path());

        awaitState(device, "quarantined");
        assertThat(show(device).text("/stateReason")).contains(device, NODE.name(), "" + (MIB + 512));
        assertThat(API.get("/fleet").json().get("troubled").findValuesAsString("name"))
                .contains(device);
        assertThat(series(API, "giod_device_health{", label("device", device)))
                .singleElement()
                .asString()
                .contains(label("health", "failed"))
                .endsWith(" 1.0");
        Receiver.Message message = await().until(() -> RECEIVER.about(device), got -> !got.isEmpty())
                .get(0);
        new Webhook(Receiver.SECRET).verify(message.body(), message.headers().map());
        assertThat(message.health()).isEqualTo("failed");
        assertThat(message.event().at("/details/quarantined").booleanValue()).isTrue();
    }

    /** A count of CRC errors from an old cable is acknowledged, and only the next one is news. */
    @Test
    void warnsOnlyOfCountsAboveTheAcknowledgedOnes() throws IOException {
        LoopDevice loop = loop();
        String device = register(loop.path());
        reports(loop, "A", 87);
        run(device, "smart", "{}");
        assertThat(show(device).text("/health")).isEqualTo("warning");

        Answer acknowledged = API.post("/devices/" + device + "/acknowledge").expect(200);
        assertThat(acknowledged.text("/health")).isEqualTo("healthy");
        assertThat(acknowledged.number("/acknowledged/crcErrors")).isEqualTo(87);
        assertThat(run(device, "smart", "{}").json().get("warnings")).isEmpty();
        assertThat(show(device).text("/health")).isEqualTo("healthy");

        reports(loop, "A", 88);
        run(device, "smart", "{}");
        assertThat(show(device).text("/health")).isEqualTo("warning");
        assertThat(show(device).text("/healthReason")).contains("crcErrors is 88", "87 acknowledged");
    }

    /** Two drives swap their paths, and neither gets the other's results. */
    @Test
    void keepsHistoriesApartWhenPathsAreSwapped() throws IOException {
        List<LoopDevice> loops = List.of(loop(), loop());
        List<Path> links = List.of(Scratch.allowedFile("by-path"), Scratch.allowedFile("by-path"));
        for (int i = 0; i < 2; i++) {
            reports(loops.get(i), "serial-" + i, i);
            run(register(Files.createSymbolicLink(links.get(i), loops.get(i).path())), "smart", "{}");
        }

        for (int i = 0; i < 2; i++) {
            Files.delete(links.get(i));
            Files.createSymbolicLink(links.get(i), loops.get(1 - i).path());
        }

        for (int i = 0; i < 2; i++) {
            API.post("/diagnostic-runs", "{'device':'%s','test':'smart'}", devices.get(i))
                    .expect(202);
            awaitState(devices.get(i), "offline");
            assertThat(serialsRead(devices.get(i))).containsExactly("serial-" + i);
        }
        assertThat(API.get("/devices?pool=" + pool).items("health")).containsExactlyInAnyOrder("healthy", "warning");
    }

    /** Behind a bridge that has a serial number of its own, another drive is put in. */
    @Test
    void passesNoAcknowledgementOnToAnotherDrive() throws IOException {
        LoopDevice bridge = loop();
        String device = register(bridge.path());
        reports(bridge, "A", 87);
        run(device, "smart", "{}");
        API.post("/devices/" + device + "/acknowledge").expect(200);

        reports(bridge, "B", 5);
        run(device, "smart", "{}");

        assertThat(show(device).text("/health")).isEqualTo("warning");
        assertThat(show(device).json().get("acknowledged")).isEmpty();
        assertThat(serialsRead(device)).containsExactly("B");
    }

    private LoopDevice loop() throws IOException {
        LoopDevice loop = LoopDevice.create(Scratch.folder("loop"), MIB, 512);
        disks.add(loop);
        return loop;
    }

    private String register(Path path) {
        String device = Scratch.name("disk");
        API.put(
                        "/devices/" + device,
                        "{'driver':'disk','pool':'%s','config':{'path':'%s','readOnly':true}}",
                        pool,
                        path)
                .expect(201);
        devices.add(device);
        return device;
    }

    private static List<String> serialsRead(String device) {
        return API.get("/diagnostic-runs?device=" + device).json().findValuesAsString("serial");
    }

    private static void reports(LoopDevice loop, String serial, int crcErrors) throws IOException {
        Files.writeString(Clinic.SMART_REPORTS.resolve(loop.path().getFileName()), """
                {"smartctl": {"exit_status": 0}, "serial_number": "%s", "smart_status": {"passed": true},
                 "ata_smart_attributes": {"table": [
                   {"id": 199, "name": "UDMA_CRC_Error_Count", "raw": {"value": %d, "string": "%2$d"}}]}}
                """.formatted(serial, crcErrors));
    }
}
