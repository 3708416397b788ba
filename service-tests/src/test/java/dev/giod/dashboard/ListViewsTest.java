package dev.giod.dashboard;

import static dev.giod.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class ListViewsTest extends InBrowser {
    @Test
    void filtersRunsInTheLinkAndExportsThemWithNoFormula() {
        String good = disk("cards");
        String bad = disk("cards");
        assertThat(test(good, "self-test", "{}")).isEqualTo("passed");
        spoil(bad);
        node.database().sql("update run set message = '=1+1' where state = 'failed'");
        visit("runs");
        browser.sees("tbody", good, bad);

        browser.click("Failed");
        browser.counts("tbody tr", 1);
        browser.click("24 hours");
        browser.find("input[name=device]").sendKeys(good, Keys.ENTER);
        browser.sees("main", "No run matches");
        browser.back();
        browser.sees("tbody", bad);
        assertThat(browser.url()).endsWith("#/runs?state=failed&since=24h");
        assertThat(browser.find("input[name=device]").getDomProperty("value")).isEmpty();

        browser.click("Export CSV");
        eventually(() -> assertThat(Files.readString(browser.downloads.resolve("giod-runs.csv")))
                .hasLineCount(2)
                .contains(bad, "'=1+1"));
        browser.click("Clear filters");
        browser.counts("tbody tr", 2);
    }

    @Test
    void aLinkWithABadSelectorSaysWhyAndCanBePutRight() {
        String disk = disk("cards");
        disk("drives");

        visit("devices?pool=cards&state=available&selector=a+in+(");

        browser.sees(".failure", "selector");
        assertThat(browser.find("select[name=state]").getDomProperty("value")).isEqualTo("available");
        browser.find("input[name=selector]").sendKeys(Keys.chord(Keys.CONTROL, "a"), "!board", Keys.ENTER);
        browser.sees("tbody", disk);
        assertThat(browser.count("tbody tr")).isOne();
    }

    @Test
    void followsTheSystemsThemeUntilTheOtherIsChosen() {
        browser.devTools("Emulation.setEmulatedMedia", "{'features':[{'name':'prefers-color-scheme','value':'dark'}]}");
        try {
            eventually(() -> assertThat(browser.find("body").getCssValue("background-color"))
                    .contains("13, 16, 21"));
            browser.find("[aria-label='Use the light theme']").click();
            browser.reload();
            browser.sees(".caller", "admin");
            assertThat(browser.find("body").getCssValue("background-color")).contains("244, 245, 248");
        } finally {
            browser.run("localStorage.clear()");
            browser.devTools("Emulation.setEmulatedMedia", "{}");
        }
    }
}
