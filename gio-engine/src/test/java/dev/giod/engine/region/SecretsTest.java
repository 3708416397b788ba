package dev.giod.engine.region;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.channel.Status;
import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.kit.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest extends Bench {
    private static final String SECRET = "hunter2";
    private static final Map<String, String> REFERENCE = Map.of("secret", "pdu");

    private volatile Config given;
    private Path secrets;

    @BeforeEach
    void keepASecret() throws IOException {
        secrets = Files.createDirectory(directory.resolve("vault"));
        Files.writeString(secrets.resolve("pdu"), SECRET + "\n");
        builder.secretDirectory(secrets);
        disk = new FakeDisk(512) {
            @Override
            public Set<String> secretKeys() {
                return Set.of("pin");
            }

            @Override
            public Device open(Config config, DeviceContext context) throws IOException {
                given = config;
                return super.open(config, context);
            }
        };
    }

    @Test
    void theDriverGetsTheTextOnlyUnderKeysThatTakeASecret() {
        engine().register(
                        "fake",
                        Map.of(
                                "pin",
                                REFERENCE,
                                "users",
                                List.of(Map.of("authPassword", REFERENCE)),
                                "host",
                                REFERENCE));

        assertThat(given.text("pin")).isEqualTo(SECRET);
        assertThat(given.find("users")).contains(List.of(Map.of("authPassword", SECRET)));
        assertThat(given.find("host")).contains(REFERENCE);
    }

    @ParameterizedTest
    @ValueSource(strings = {SECRET, "\uFEFF" + SECRET + "\r\n"})
    void aFileReadsTheSameHoweverItWasSaved(String saved) throws IOException {
        Files.writeString(secrets.resolve("pdu"), saved);

        engine().register("fake", Map.of("password", REFERENCE));

        assertThat(given.text("password")).isEqualTo(SECRET);
    }

    @Test
    void aNameCannotLeadOutOfTheFolder() throws IOException {
        Path outside = Files.writeString(directory.resolve("outside"), "private");

        assertThat(List.of("../outside", outside.toString(), "..", ""))
                .allSatisfy(name -> assertThat(engine().refusal("fake", Map.of("password", Map.of("secret", name)))
                                .reason())
                        .isEqualTo(OpenException.Reason.BAD_CONFIG));
        assertThat(given).isNull();
    }

    @Test
    void aDeviceWaitsForItsSecret() throws IOException {
        region = engine().restore(DeviceSpec.of("disk", "fake", Map.of("token", Map.of("secret", "late"))));
        assertThat(region.condition().reason()).contains("lacks the secret", "token", secrets.toString());

        Files.move(secrets.resolve("pdu"), secrets.resolve("late"));

        awaitState(Condition.State.UP);
        assertThat(given.text("token")).isEqualTo(SECRET);
    }

    @Test
    void findsTheSecretsThatAreWrittenOut() {
        Map<String, ?> config = Map.of(
                "pin", "1",
                "login", Map.of("user", "me", "api_key", "22"),
                "url", "http://me:pw@pdu/",
                "statusUrl", "http://pdu:80/a@b",
                "token", REFERENCE,
                "tokenFile", "/run/token");

        assertThat(engine().engine().withSecretReferences("fake", config, text -> "of-" + text.length()))
                .isEqualTo(Map.of(
                        "pin",
                        Map.of("secret", "of-1"),
                        "login",
                        Map.of("user", "me", "api_key", Map.of("secret", "of-2")),
                        "url",
                        Map.of("secret", "of-17"),
                        "statusUrl",
                        "http://pdu:80/a@b",
                        "token",
                        REFERENCE,
                        "tokenFile",
                        "/run/token"));
    }

    @Test
    void aDriverThatQuotesItsSecretDoesNotRevealIt() {
        String quote = "No login with " + SECRET;
        Map<String, ?> config = Map.of("password", REFERENCE);
        List<String> said = new CopyOnWriteArrayList<>();
        disk.tests.add(new DeviceTest(
                new TestInfo(1, "chatty", "", false),
                run -> TestReport.failed(quote)
                        .withWarnings(List.of(quote))
                        .withMeasurements(Map.of("tries", List.of(Map.of("said", quote))))));
        Logger log = Logger.getLogger(Failures.class.getName());
        log.setFilter(entry -> !said.add(new SimpleFormatter().format(entry)));
        try {
            disk.failOn("open", new IOException(quote));
            said.add(engine().refusal("fake", config).getMessage());
            region = engine().register("fake", config);
            TestClient client = bind();
            disk.failOn("read", new IOException(quote));
            said.add(client.read(0, 1).expect(Status.HW_PROBLEM).detail());
            said.add(client.diagnose(1, Map.of()).report().toString());
            disk.context.lineDown(quote);
            said.add(region.condition().reason());
            disk.context.lineUp();
            disk.failOn("close", new IOException(quote));
            disk.failOn("read", new IllegalStateException(quote));
            said.add(client.read(0, 1).expect(Status.TERMINATED).detail());
            awaitState(Condition.State.UP);
        } finally {
            log.setFilter(null);
        }

        assertThat(said)
                .hasSize(7)
                .allSatisfy(text ->
                        assertThat(text).contains("No login with (hidden)").doesNotContain(SECRET));
    }
}
