package dev.giod.dashboard;

import static dev.giod.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.drivers.disk.FaultyDiskDriver;
import dev.giod.testing.TcpProxy;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FleetViewTest extends InBrowser {
    private static final String MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";

    @Test
    void aScheduledScanOfABadSectorTurnsATileRedWithNoReload() {
        visit("");
        browser.sees("main", "No devices yet", "PUT /api/v1/devices");
        String disk = disk("cards");
        browser.sees("main", "Nothing needs attention", "1 of 1 free", "Nobody holds a device", "Nobody is waiting");

        FaultyDiskDriver.under(disk).failReads(BAD_OFFSET, 4096);
        api.put("/pools/cards", "{'healthChecks':[{'test':'surface-scan','everySeconds':86400}]}")
                .expect(200);

        browser.sees(".tile.bad", disk, "Failed", "Quarantined", node.name());
        assertThat(browser.text(".tile .clipped")).contains("" + BAD_OFFSET).doesNotContain("Replace");
        assertThat(browser.find(".tile").getCssValue("border-top-color")).contains("229, 72, 77");
        assertThat(browser.text("h2")).startsWith("Needs attention Pools Who holds what Queue");
        assertThat(browser.run("return document.title")).isEqualTo("(1) Fleet · giod");
        browser.find(".tile").click();
        browser.sees(card("Surface"), "4 KiB bad in 1 range", "at byte " + BAD_OFFSET);
        assertThat(browser.count(".cells .unreadable")).isOne();
        browser.click("surface-scan");
        browser.sees("main", "Failed.", disk, "Measurements", "at byte " + BAD_OFFSET);
    }

    @Test
    void showsHoldersAndTheQueueWithTheirNotesAsText() {
        String disk = disk("cards");
        api.post("/bindings", "{'device':'%s','note':'%s'}", disk, MARKUP).expect(201);
        api.post("/bindings", "{'pool':'cards','queue':true,'note':'late'}").expect(202);
        api.post("/bindings", "{'pool':'cards','queue':true,'note':'urgent','priority':5}")
                .expect(202);
        api.post("/bindings", "{'pool':'cards','queue':true,'note':'last'}").expect(202);

        visit("");

        browser.sees(card("Who holds what"), disk, "admin", MARKUP, "Expires in");
        assertThat(browser.text(card("Queue"))).containsSubsequence("urgent 1", "late 2", "last 3");
        assertThat(browser.count("main img, main b")).isZero();
        browser.click("3 waiting");
        browser.sees("h1", "Bindings");
        browser.counts("tbody tr", 3);

        visit("devices/" + MARKUP.replace("/", ""));
        browser.sees(".failure", "Go to the fleet");
        assertThat(browser.count("main img, main b")).isZero();
    }

    @Test
    void anUpdateKeepsFocusSelectionAndScroll() {
        List<String> disks = List.of(disk("cards"), disk("cards"), disk("cards"));
        for (String disk : disks) {
            spoil(disk);
        }
        visit("");
        browser.counts(".tile.bad", 3);
        String first = browser.text(".tile:first-child h3");
        Object before = browser.run("""
                const tile = document.querySelector(".tile");
                document.body.style.minHeight = "300vh";
                tile.focus();
                getSelection().selectAllChildren(tile.querySelector("h3"));
                scrollTo(0, 120);
                window.held = () => [document.activeElement === tile, `${getSelection()}`, scrollY];
                return held();""");

        // No longer failed but still quarantined, it goes behind the others.
        node.database().sql("update device set health = 'unknown' where name = ?", first);
        api.put("/pools/drives", "{}").expect(201);

        browser.sees(".tile:last-child", first);
        assertThat(browser.run("return held()")).isEqualTo(before).isEqualTo(List.of(true, first, 120L));
        browser.run("document.body.style.minHeight = ''");
    }

    @Test
    void saysWhenGiodIsGoneAndResumesTheFeedWhereItBroke() throws IOException {
        String disk = disk("cards");
        try (var proxy = new TcpProxy("127.0.0.1", node.port())) {
            browser.open("http://127.0.0.1:" + proxy.port());
            signIn(api);
            browser.sees("main", "Nothing needs attention");

            proxy.cut();
            browser.sees("main", "Not updated since", "giod does not answer", "Nothing needs attention");
            browser.sees(".feed", "Connecting");
            spoil(disk);
            proxy.restore();

            browser.sees(".tile.bad", disk);
            browser.sees(".feed", "Live");
            assertThat(browser.text("main")).doesNotContain("Not updated");
            assertThat(browser.takeRequests())
                    .anyMatch(request -> request.path("headers").has("Last-Event-ID"));
            browser.click("Sign out");
        }
    }

    @Test
    void givesUpAFeedThatHasGoneSilent() {
        browser.run("""
                const real = setTimeout;
                window.setTimeout = (action, millis) => real(action, millis === 45000 ? 300 : millis);""");
        api.put("/pools/news", "{}").expect(201);

        eventually(() -> assertThat(browser.takeRequests())
                .anyMatch(request -> request.path("headers").has("Last-Event-ID")));
        browser.reload();
        browser.sees(".feed", "Live");
    }

    /** A node stops reporting, and what it last said of its devices is shown as stale. */
    @Test
    void aSilentNodesDevicesAreStale() {
        String disk = disk("cards");
        assertThat(test(disk, "self-test", "{}")).isEqualTo("passed");
        try (var gone = new SilentNode(node.database())) {
            gone.adopt(disk);
            visit("");
            browser.sees("main", "1 node offline", SilentNode.NAME + " was last seen 3 h ago");
            browser.sees(".tile.stale", disk, "Stale");
            browser.find(".tile").click();
            browser.sees("h1", "Was healthy", "Stale");
            browser.sees(card("Health"), "self-test Was healthy Stale");
            assertThat(browser.count("main .badge.good")).isZero();
            visit("nowhere");
        }
    }

    @Test
    void fiveThousandDevicesAndAStormOfEventsCostFewRequests() {
        String model = disk("cards");
        try (var gone = new SilentNode(node.database())) {
            gone.addCopiesOf(model, 5000);
            long started = System.nanoTime();
            visit("");
            browser.sees("h1", "5,000 devices need attention");
            assertThat(browser.count(".tile")).isEqualTo(8);
            assertThat(browser.count("main *")).isLessThan(500);

            node.database().sql("select add_event('pool.updated', null, '{}', 'cards') from generate_series(1, 2000)");
            api.put("/pools/after-the-storm", "{}").expect(201);
            browser.sees(card("Pools"), "after-the-storm");

            List<String> urls = browser.takeRequests().stream()
                    .map(request -> request.path("url").asString())
                    .toList();
            long loads = urls.stream().filter(url -> url.contains("/fleet")).count();
            assertThat(loads).isBetween(1L, 2 + (System.nanoTime() - started) / 1_000_000_000);
            assertThat(urls).hasSizeLessThanOrEqualTo((int) loads * 6);

            browser.click("Show more (4,992)");
            browser.counts(".tile", 200);
            browser.click("Devices");
            browser.counts("tbody tr", 50);
            browser.click("Next page");
            eventually(() -> assertThat(browser.text("tbody tr:first-child")).startsWith("copy-0051"));
            browser.click("First page");
            browser.sees("tbody tr:first-child", "copy-0001");
            visit("nowhere");
        }
    }
}
