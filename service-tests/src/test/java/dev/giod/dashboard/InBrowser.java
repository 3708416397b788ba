package dev.giod.dashboard;

import static dev.giod.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.drivers.disk.FaultyDiskDriver;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.Keys;

/**
 * One browser and one node for all of the dashboard's tests. The node is their own, since the fleet view shows all that
 * there is. Each test starts signed in as the admin with no device, and ends with nothing in the browser's console.
 */
abstract class InBrowser {
    static final int DISK_BYTES = 16 << 20;
    static final int BAD_OFFSET = 5 << 20;

    static Browser browser;
    static TestNode node;
    static Api api;
    /** What the node's smartctl prints. */
    static Path smartReport;

    @BeforeAll
    static void startOnce() throws IOException {
        if (browser == null) {
            browser = new Browser();
        }
        if (node == null) {
            smartReport = Scratch.folder("smartctl").resolve("report.json");
            Path smartctl =
                    Files.writeString(smartReport.resolveSibling("smartctl"), "#!/bin/sh\ncat '" + smartReport + "'\n");
            assertThat(smartctl.toFile().setExecutable(true)).isTrue();
            node = TestNode.start("giod.diagnostics.smartctl=" + smartctl);
            api = node.api();
            browser.open(node.url() + "/#/nowhere");
        }
    }

    @BeforeEach
    void signInAsAdmin() {
        if (!browser.url().startsWith(node.url())) {
            visit("nowhere");
        }
        if (!browser.text(".caller").equals("admin")) {
            signIn(api);
        }
        browser.takeRequests();
    }

    @AfterEach
    void leaveNothingBehind() {
        browser.run("document.querySelector('dialog')?.close(); location.hash = '#/nowhere'");
        var complaints = browser.takeComplaints();
        for (String state : new String[] {"queued", "active"}) {
            api.get("/bindings?state=" + state).items("id").forEach(id -> api.delete("/bindings/" + id));
        }
        for (String device : api.get("/devices").items("name")) {
            eventually(() -> api.delete("/devices/" + device).expect(204));
        }
        node.database().sql("delete from run");
        api.get("/pools").items("name").forEach(pool -> api.delete("/pools/" + pool));
        // The browser also logs each refusal and each lost connection of the API, which tests bring about.
        assertThat(complaints).allMatch(line -> line.matches("\\S+/api/v1/\\S+ - Failed to load resource.*"));
    }

    static void visit(String place) {
        browser.open(node.url() + "/#/" + place);
    }

    static void signIn(Api caller) {
        eventually(() -> assertThat(browser.count("#token, .caller")).isOne());
        if (browser.count(".caller") > 0) {
            browser.click("Sign out");
        }
        browser.find("#token").sendKeys(caller.token(), Keys.ENTER);
        browser.sees(".feed", "Live");
    }

    static String disk(String pool) {
        String name = Scratch.name("disk");
        api.put("/devices/" + name, "{'driver':'faulty-disk','pool':'%s','config':{'sizeBytes':%d}}", pool, DISK_BYTES)
                .expect(201);
        return name;
    }

    /** Gives the disk a bad sector, and lets a scan find it. */
    static void spoil(String disk) {
        FaultyDiskDriver.under(disk).failReads(BAD_OFFSET, 4096);
        assertThat(test(disk, "surface-scan", "{}")).isEqualTo("failed");
    }

    /** Runs a test to its end, and returns its state. */
    static String test(String device, String test, String params) {
        String id = api.post(
                        "/diagnostic-runs",
                        "{'device':'%s','test':'%s','params':%s}",
                        device,
                        test,
                        params.replace('\'', '"'))
                .expect(202)
                .text("/id");
        return api.get("/diagnostic-runs/" + id + "?waitSeconds=80").text("/state");
    }

    static String card(String title) {
        return "section[aria-label='" + title + "']";
    }
}
