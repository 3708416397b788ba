package dev.giod.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class AccessTest extends InBrowser {
    private static final String STORED = "return JSON.stringify([sessionStorage, localStorage, document.cookie])";

    @Test
    void aSharedLinkSurvivesSigningInAndTheTokenIsNeverInAUrl() {
        String disk = disk("cards");
        browser.click("Sign out");
        assertThat((String) browser.run(STORED)).doesNotContain(Api.ADMIN_TOKEN);
        visit("devices/" + disk);
        browser.sees("main", "Sign in", "admin.token");

        for (String wrong : new String[] {"not-a-token", "жетон"}) {
            browser.run("document.querySelector('.error').replaceChildren()");
            browser.find("#token").sendKeys(wrong, Keys.ENTER);
            browser.sees(".error", "does not accept that token");
            browser.find("#token").clear();
        }
        signIn(api);
        browser.sees("h1", disk);

        assertThat(browser.url()).isEqualTo(node.url() + "/#/devices/" + disk);
        assertThat(browser.takeRequests())
                .extracting(request -> request.path("url").asString())
                .anyMatch(url -> url.endsWith("/api/v1/events"))
                .allMatch(url -> url.startsWith(node.url()) || url.startsWith("data:"))
                .noneMatch(url -> url.contains(Api.ADMIN_TOKEN));
        assertThat((String) browser.run("return document.documentElement.outerHTML + JSON.stringify(localStorage)"))
                .doesNotContain(Api.ADMIN_TOKEN);
    }

    @Test
    void aRememberedTokenLastsUntilItIsRevoked() {
        Answer made = api.post("/tokens", "{'name':'wall','role':'viewer'}").expect(201);
        browser.click("Sign out");
        browser.find("#remember").click();
        signIn(api.as(made.text("/token")));
        browser.run("sessionStorage.clear()");
        browser.reload();
        browser.sees(".caller", "wall", "viewer");

        api.delete("/tokens/" + made.text("/id")).expect(204);

        browser.sees(".sign-in", "no longer accepted");
        assertThat((String) browser.run(STORED)).doesNotContain(made.text("/token"));
    }

    @Test
    void showsEachRoleOnlyTheButtonsThatItMayUse() {
        String elsewhere = disk("drives");
        String disk = disk("cards");
        spoil(disk);
        visit("devices/" + disk);
        browser.sees("h1", disk, "Quarantined");
        assertThat(browser.text("main button")).isEqualTo("Acknowledge Start maintenance Return to service Run a test");

        signIn(api.asNew("viewer"));
        browser.sees("h1", disk);
        assertThat(browser.count("main button")).isZero();

        signIn(api.asNew("operator", "cards"));
        browser.sees("h1", disk);
        assertThat(browser.text("main button")).isEqualTo("Acknowledge Return to service Run a test");
        visit("devices/" + elsewhere);
        browser.sees("main", elsewhere);
        assertThat(browser.count("main button")).isZero();
    }

    @Test
    void thePolicyForbidsInlineScriptAndMarkupFromStrings() {
        assertThat(api.outsideApi("GET", "/").send().header("Content-Security-Policy"))
                .startsWith("default-src 'self';");
        assertThat(api.as(null).outsideApi("GET", "/favicon.ico").send().status())
                .isEqualTo(200);

        Object outcome = browser.run("""
                const script = document.createElement("script");
                script.append("window.ran = true");
                document.body.append(script);
                script.remove();
                try {
                  document.createElement("p").innerHTML = "<b>";
                } catch (refusal) {
                  return `${window.ran} ${refusal.name}`;
                }""");

        assertThat(outcome).isEqualTo("undefined TypeError");
        assertThat(browser.takeComplaints()).isNotEmpty();
    }
}
