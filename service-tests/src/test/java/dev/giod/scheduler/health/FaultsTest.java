package dev.giod.scheduler.health;

import static dev.giod.engine.diagnostics.TestReport.failed;
import static dev.giod.scheduler.health.Clinic.API;
import static dev.giod.scheduler.health.Clinic.awaitState;
import static dev.giod.scheduler.health.Clinic.bind;
import static dev.giod.scheduler.health.Clinic.device;
import static dev.giod.scheduler.health.Clinic.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.drivers.disk.FaultyDiskDriver;
import dev.giod.testing.Answer;
import dev.giod.testing.Scratch;
import org.junit.jupiter.api.Test;

class FaultsTest {
    private static final long FAULT_OFFSET = 20 << 20;

    private final String device = Scratch.name("disk");

    @Test
    void confirmsAHoldersErrorBeforeTheNextHolderGetsTheDevice() {
        String binding = bindFaultyDisk();
        FaultyDiskDriver.under(device).failReads(FAULT_OFFSET + 4096, 4096);

        read(binding, FAULT_OFFSET).expect(502);
        read(binding, FAULT_OFFSET + 4096).expect(502);
        assertThat(show(device).text("/health")).isEqualTo("unknown");
        String waiter = releaseToWaiter(binding);

        awaitState(device, "quarantined");
        assertThat(API.get("/bindings/" + waiter).text("/state")).isEqualTo("queued");
        Answer runs = API.get("/diagnostic-runs?device=" + device);
        assertThat(runs.items("trigger")).containsExactly("fault");
        assertThat(runs.number("/items/0/params/offset")).isEqualTo(FAULT_OFFSET);
        assertThat(runs.number("/items/0/measurements/badRanges/0/offset")).isEqualTo(FAULT_OFFSET + 4096);
    }

    @Test
    void condemnsNoDeviceForAnErrorThatDoesNotComeBack() {
        String binding = bindFaultyDisk();
        FaultyDiskDriver.under(device).failNextReads(1);

        read(binding, FAULT_OFFSET).expect(502);
        String waiter = releaseToWaiter(binding);

        assertThat(API.get("/bindings/" + waiter + "?waitSeconds=80").text("/state"))
                .isEqualTo("active");
        assertThat(API.get("/diagnostic-runs?device=" + device).items("state")).containsExactly("passed");
    }

    @Test
    void takesAFailedControlBlockOfATestAsTheVerdictItself() {
        String scripted = device();
        ScriptedDriver.of(scripted).report = failed("Replace it.");
        String binding = bind(scripted);
        String transfers = "/bindings/" + binding + "/transfers";

        API.post(transfers, "{'op':'DIAG_ENABLE'}").expect(200);
        API.post(transfers, "{'op':'DIAG_RUN_TEST'}").expect(502);
        API.delete("/bindings/" + binding).expect(204);

        awaitState(scripted, "quarantined");
        assertThat(API.get("/diagnostic-runs?device=" + scripted).items("trigger"))
                .containsExactly("transfer");
    }

    private String bindFaultyDisk() {
        API.put("/devices/" + device, "{'driver':'faulty-disk','config':{'sizeBytes':%d}}", 21 << 20)
                .expect(201);
        return bind(device);
    }

    private String releaseToWaiter(String binding) {
        String waiter = API.post("/bindings", "{'device':'%s','queue':true}", device)
                .expect(202)
                .text("/id");
        API.delete("/bindings/" + binding).expect(204);
        return waiter;
    }

    private static Answer read(String binding, long offset) {
        return API.post("/bindings/" + binding + "/transfers", "{'op':'READ','offset':%d,'size':8192}", offset);
    }
}
