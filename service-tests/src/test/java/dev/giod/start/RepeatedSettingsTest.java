package dev.giod.start;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.properties.bind.Binder;

class RepeatedSettingsTest {
    /** An application with no beans, which gets the listeners that giod's does. */
    static final class Empty {}

    @Test
    void theLastOneWinsAndListsAddUp() {
        var application = new SpringApplication(Empty.class);
        application.setWebApplicationType(WebApplicationType.NONE);
        application.setRegisterShutdownHook(false);

        try (var context = application.run(
                "--giod.data-dir=first",
                "--giod.data-dir=a,b=c",
                "--giod.node.name=first",
                "--giod.node.NAME=last",
                "--giod.pluginDir=first",
                "--giod.plugin-dir=last",
                "--spring.r2dbc.password=first",
                "--spring.r2dbc.password=last",
                "--giod.allowed-paths=/a",
                "--giod.allowedPaths=/b,/c",
                "--giod.oidc.admin-values=a",
                "--giod.oidc.admin-values=b",
                "--server.ssl.ciphers=a",
                "--server.ssl.ciphers=b",
                "--spring.config.additional-location=optional:file:a/",
                "--spring.config.additional-location=optional:file:b/")) {
            Binder settings = Binder.get(context.getEnvironment());

            assertThat(text(settings, "giod.data-dir")).isEqualTo("a,b=c");
            assertThat(text(settings, "giod.node.name")).isEqualTo("last");
            assertThat(text(settings, "giod.plugin-dir")).isEqualTo("last");
            assertThat(text(settings, "spring.r2dbc.password")).isEqualTo("last");
            assertThat(text(settings, "giod.allowed-paths")).isEqualTo("/a,/b,/c");
            assertThat(text(settings, "giod.oidc.admin-values")).isEqualTo("a,b");
            assertThat(text(settings, "server.ssl.ciphers")).isEqualTo("a,b");
            assertThat(text(settings, "spring.config.additional-location"))
                    .isEqualTo("optional:file:a/,optional:file:b/");
        }
    }

    private static String text(Binder settings, String name) {
        return settings.bind(name, String.class).get();
    }
}
