package dev.giod.dashboard;

import static dev.giod.dashboard.Browser.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.LoopDevice;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class DeviceViewTest extends InBrowser {
    private static final String REPORT = """
            {"json_format_version": [1, 0], "smartctl": {"version": [7, 3], "exit_status": 0},
             "device": {"protocol": "ATA"}, "model_name": "<i>Disk</i>", "smart_status": {"passed": true},
             "temperature": {"current": %d}, "power_on_time": {"hours": 26298},
             "ata_smart_attributes": {"table": [
               {"id": 5, "name": "Reallocated_Sector_Ct", "value": 100, "worst": 100, "thresh": 10, "when_failed": "",
                "flags": {"prefailure": true}, "raw": {"value": %d, "string": "<b>%<d</b>"}}]}}""";

    @Test
    void plotsSmartReadingsAndAcknowledgesTheirCounters() throws Exception {
        try (var loop = LoopDevice.create(Scratch.allowedFolder(), DISK_BYTES, 512)) {
            api.put("/devices/drive", "{'driver':'disk','config':{'path':'%s'}}", loop.path())
                    .expect(201);
            for (int reallocated : new int[] {0, 8}) {
                Files.writeString(smartReport, REPORT.formatted(35 + reallocated, reallocated));
                assertThat(test("drive", "smart", "{}")).isEqualTo("passed");
            }
            node.database().sql("""
                    update run set created_at = created_at - interval '20 days', finished_at = finished_at - interval '20 days'
                    where measurements ->> 'temperatureCelsius' = '35'""");
            visit("devices/drive");

            browser.sees("h1", "Warning");
            browser.sees(card("SMART counters") + " :is(.u-label, .u-value)", "Reallocated sectors 8");
            assertThat(plot("Temperature")).contains("2 readings", "between 35 °C and 43 °C");
            browser.click("7 days");
            eventually(() -> assertThat(plot("Temperature")).contains("between 43 °C and 43 °C"));
            assertThat(browser.url()).endsWith("?period=7d");
            browser.find(".attributes summary").click();
            browser.sees(".attributes", "Powered on for 3 years", "Reallocated_Sector_Ct 100 100 10 <b>8</b>");

            browser.click("Acknowledge");
            browser.sees("dialog", "Reallocated sectors 8");
            browser.click("Acknowledge");
            browser.sees("h1", "Healthy");
            assertThat(api.get("/devices/drive").number("/acknowledged/reallocatedSectors"))
                    .isEqualTo(8);
            assertThat(browser.text("main button")).doesNotContain("Acknowledge");
            assertThat(browser.count(".attributes[open]")).isOne();
            browser.sees(card("Runs"), "35 °C · 26,298 hours powered on");
            browser.click("Devices");
            browser.sees("td[data-title=Temperature]", "43 °C");
        }
    }

    @Test
    void forgetsAFailureAndReturnsTheDeviceToService() {
        String disk = disk("cards");
        spoil(disk);
        visit("devices");
        browser.find("input[name=device]").sendKeys(disk, Keys.ENTER);

        browser.click("Acknowledge");
        browser.find("dialog input[name=surface-scan]").click();
        browser.click("Acknowledge");
        browser.counts("dialog", 0);
        browser.click("Return to service");
        browser.click("Return to service");

        browser.sees("h1", "Unknown", "Available");
    }

    @Test
    void aDestructiveTestAsksForTheDevicesName() {
        String disk = disk("cards");
        visit("devices/" + disk);
        browser.sees("main", "No verdict yet", "No runs yet", "Nobody has held it yet");

        browser.click("Run a test");
        browser.find("input[value=burn-in]").click();
        browser.find("input[name=confirm]").sendKeys(disk + "x");
        assertThat(browser.find("dialog .danger").isEnabled()).isFalse();
        browser.press(Keys.ENTER);
        assertThat(api.get("/diagnostic-runs").items("id")).isEmpty();
        browser.press(Keys.BACK_SPACE);
        browser.click("Destroy data and run");

        browser.sees(card("Runs"), "burn-in by admin Passed");
    }

    @Test
    void showsARunningTestAndAbortsItAndPlotsSpeed() {
        String disk = disk("cards");
        assertThat(test(disk, "performance", "{'seconds':1}")).isEqualTo("passed");
        api.post("/diagnostic-runs", "{'device':'%s','test':'performance','params':{'seconds':3600}}", disk)
                .expect(202);
        visit("devices/" + disk);
        assertThat(plot("Sequential read")).containsPattern("between [\\d.,]+ [KMG]iB/s");
        browser.sees(card("Now"), "Running performance", "%", "Abort");

        browser.click("Fleet");
        browser.sees(card("Running tests"), disk, "performance", "%");
        browser.click("Abort");

        eventually(() -> assertThat(api.get("/diagnostic-runs").items("state")).containsExactly("aborted", "passed"));
    }

    @Test
    void showsHowFarAnUploadHasCome() throws IOException {
        String disk = disk("cards");
        String binding =
                api.post("/bindings", "{'device':'%s'}", disk).expect(201).text("/id");
        try (var upload = new Socket("127.0.0.1", node.port())) {
            String head =
                    "PUT /api/v1/bindings/%s/data HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n";
            upload.getOutputStream()
                    .write(head.formatted(binding, Api.ADMIN_TOKEN, DISK_BYTES).getBytes(US_ASCII));
            upload.getOutputStream().write(new byte[DISK_BYTES / 2]);
            eventually(() -> assertThat(api.get("/bindings?state=active").number("/items/0/transfers/0/bytes"))
                    .isPositive());

            visit("devices/" + disk);

            eventually(() -> assertThat(browser.text(card("Now")))
                    .containsPattern("Held by admin .* [1-5]?\\d% · writing 16 MiB"));
        }
    }

    @Test
    void entersAndLeavesMaintenanceByKeyboardAlone() {
        String disk = disk("cards");
        visit("devices");
        tabTo(disk);
        browser.press(Keys.ENTER);
        browser.sees("h1", disk);

        tabTo("Start maintenance");
        assertThat(browser.find(":focus").getCssValue("outline-style")).isEqualTo("solid");
        browser.press(Keys.ENTER, Keys.ESCAPE);
        browser.counts("dialog", 0);
        assertThat(browser.focused()).isEqualTo("Start maintenance");
        browser.press(Keys.ENTER, "new <b>cable</b>", Keys.ENTER);
        browser.sees(".notice", "Maintenance. new <b>cable</b>");

        tabTo("Return to service");
        browser.press(Keys.ENTER, Keys.TAB, Keys.ENTER);
        browser.sees("h1", "Available");
    }

    @Test
    void aRefusedActionSaysWhyAndADeletedDeviceIsNotFound() {
        String disk = disk("cards");
        visit("devices/" + disk);
        browser.click("Start maintenance");
        api.delete("/devices/" + disk).expect(204);

        browser.sees(".failure", "Not found", "Go to the fleet");
        browser.click("Start maintenance");
        browser.sees("dialog .error", "There is no device " + disk);
        browser.click("Cancel");
        browser.counts("dialog", 0);
    }

    @Test
    void everyViewFitsAPhone() {
        String disk = disk("a-pool-whose-name-is-a-good-deal-longer-than-a-phone-is-wide");
        api.post("/bindings", "{'device':'%s','note':'%s'}", disk("cards"), "x".repeat(300))
                .expect(201);
        spoil(disk);
        browser.devTools(
                "Emulation.setDeviceMetricsOverride",
                "{'width':360,'height':740,'deviceScaleFactor':1,'mobile':false}");
        try {
            for (String place : List.of("", "devices", "devices/" + disk, "bindings", "runs")) {
                visit("nowhere");
                browser.sees("main", "There is no such page");
                visit(place);
                browser.sees(".view", disk);
                assertThat((Long) browser.run("return document.documentElement.scrollWidth"))
                        .as(place)
                        .isLessThanOrEqualTo(360);
            }
        } finally {
            browser.devTools("Emulation.clearDeviceMetricsOverride", "{}");
        }
    }

    private static String plot(String title) {
        return browser.find(card(title) + " canvas").getDomAttribute("aria-label");
    }

    private static void tabTo(String label) {
        eventually(() -> {
            if (!browser.focused().equals(label)) {
                browser.press(Keys.TAB);
            }
            assertThat(browser.focused()).isEqualTo(label);
        });
    }
}
