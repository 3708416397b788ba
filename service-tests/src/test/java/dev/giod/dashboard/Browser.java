package dev.giod.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;
import tools.jackson.databind.JsonNode;

/** The installed Chromium, headless and kept off the network. Whatever looks for an element waits for it. */
final class Browser {
    private static final Duration POLL = Duration.ofMillis(40);

    final Path downloads = Scratch.folder("downloads");
    private final RemoteWebDriver driver;
    private final Api session;

    Browser() throws IOException {
        var options = new ChromeOptions()
                .setBinary(Needs.tool("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1280,900",
                        "--user-data-dir=" + Scratch.folder("chromium"))
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING", "performance", "ALL"));
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.tool("chromedriver").toFile())
                .usingPort(Scratch.freePort())
                .withTimeout(Api.PATIENCE)
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
        session = new Api(service.getUrl() + "/session/" + driver.getSessionId(), null);
        Scratch.closeAtExit(service::stop);
        Scratch.closeAtExit(driver::quit);
    }

    static void eventually(ThrowingRunnable check) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(POLL)
                .atMost(Api.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(check);
    }

    void open(String url) {
        driver.get(url);
    }

    void reload() {
        driver.navigate().refresh();
    }

    void back() {
        driver.navigate().back();
    }

    String url() {
        return driver.getCurrentUrl();
    }

    /** Runs the body of a function, and waits for a promise that it returns. */
    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** The visible text of all that the selector finds now, with its white space collapsed. */
    String text(String selector) {
        String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText).join(' ')";
        return ((String) run(script, selector)).replaceAll("\\s+", " ").strip();
    }

    int count(String selector) {
        return ((Number) run("return document.querySelectorAll(arguments[0]).length", selector)).intValue();
    }

    void sees(String selector, String... texts) {
        eventually(() -> assertThat(text(selector)).as(selector).contains(texts));
    }

    void counts(String selector, int expected) {
        eventually(() -> assertThat(count(selector)).as(selector).isEqualTo(expected));
    }

    WebElement find(String selector) {
        eventually(() -> assertThat(count(selector)).as(selector).isPositive());
        return driver.findElement(By.cssSelector(selector));
    }

    /** Clicks the last link, button or option with that text, which is a dialog's own when one is open. */
    void click(String label) {
        var last =
                By.xpath("(//*[self::a or self::button or self::option][normalize-space()='" + label + "'])[last()]");
        eventually(() -> {
            WebElement target = driver.findElement(last);
            // WebDriver takes what lies under the page's sticky header to be in view.
            run("arguments[0].scrollIntoView({block: 'center'})", target);
            target.click();
        });
    }

    /** Types into whatever has the focus. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    String focused() {
        return (String) run("return document.activeElement.ariaLabel ?? document.activeElement.innerText");
    }

    void devTools(String command, String params) {
        session.outsideApi("POST", "/goog/cdp/execute")
                .json("{'cmd':'%s','params':%s}", command, params.replace('\'', '"'))
                .send()
                .expect(200);
    }

    /** The warnings and errors of the browser's console since the last call. */
    List<String> takeComplaints() {
        return takeLog("browser");
    }

    /** The requests sent since the last call, each with its {@code url} and {@code headers}. */
    List<JsonNode> takeRequests() {
        return takeLog("performance").stream()
                .map(entry -> Answer.JSON.readTree(entry).path("message"))
                .filter(event -> event.path("method").asString().equals("Network.requestWillBeSent"))
                .map(event -> event.at("/params/request"))
                .toList();
    }

    private List<String> takeLog(String type) {
        Answer log = session.outsideApi("POST", "/se/log")
                .json("{'type':'%s'}", type)
                .send();
        return log.expect(200)
                .json()
                .required("value")
                .valueStream()
                .map(entry -> entry.path("message").asString())
                .toList();
    }
}
