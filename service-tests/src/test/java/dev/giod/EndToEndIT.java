package dev.giod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.giod.engine.kit.LoopDevice;
import dev.giod.engine.kit.Needs;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Lab;
import dev.giod.testing.RawHttp;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import dev.giod.testing.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;

/** A newcomer's giod, from {@code bin/giod} with its embedded database, driven with curl. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EndToEndIT {
    private static final Path FILES = Scratch.folder("files");
    private static final GiodProcess GIOD = GiodProcess.plain("giod.allowed-paths=/dev/loop*," + FILES + "/*.disk")
            .withEnvironment("LC_ALL", "C")
            .withEnvironment("JAVA_OPTS", GiodProcess.QUICK_START + " -Xmx128m");

    @BeforeAll
    static void start() {
        GIOD.start();
    }

    @AfterAll
    static void stop() {
        GIOD.stop();
    }

    @Test
    void printsACommandThatWorksAndNeverTheToken() {
        Needs.tool("curl");
        String command = GIOD.output()
                .lines()
                .filter(line -> line.startsWith("Try: "))
                .findFirst()
                .orElseThrow()
                .substring("Try: ".length());

        assertThat(Shell.run(command + " --silent --noproxy '*'")).contains("\"pool\":\"demo\"");
        assertThat(GIOD.output()).doesNotContain(GIOD.api().token());
        assertThat(GIOD.output().lines()).hasSizeLessThan(8);
    }

    /** A service that is killed and restarted still honours the binding, and has given the device to nobody else. */
    @Test
    void flashesAndTestsALoopDeviceAndKeepsItAllThroughAKill() throws IOException {
        Needs.tool("mkfs.ext4");
        try (var loop = LoopDevice.create(FILES, 64 << 20, 512)) {
            shell("mkdir root; echo hello > root/greeting; mkfs.ext4 -q -d root image.ext4 32M");
            curl("-X PUT $API/devices/card -d '{\"driver\":\"disk\",\"config\":{\"path\":\"" + loop.path() + "\"}}'");
            String binding = curl("$API/bindings -d '{\"device\":\"card\",\"ttlSeconds\":3600}'")
                    .get("id")
                    .asString();
            String data = "$API/bindings/" + binding + "/data";

            assertThat(curl("-T image.ext4 " + data).get("bytesWritten").asLong())
                    .isEqualTo(32 << 20);
            shell("api -r 0-33554431 " + data + " | cmp - image.ext4");
            String run = curl("$API/diagnostic-runs -d '{\"binding\":\"" + binding + "\",\"test\":\"self-test\"}'")
                    .get("id")
                    .asString();
            assertThat(curl("$API/diagnostic-runs/" + run + "?waitSeconds=80")
                            .get("state")
                            .asString())
                    .isEqualTo("passed");

            GIOD.kill();
            GIOD.start();

            assertThat(curl("$API/devices/card").get("state").asString()).isEqualTo("bound");
            assertThat(curl("$API/diagnostic-runs/" + run).get("state").asString())
                    .isEqualTo("passed");
            GIOD.api().post("/bindings", "{'device':'card'}").expectProblem(409, "device-unavailable");
            shell("api -r 0-33554431 " + data + " | cmp - image.ext4");
            GIOD.api().delete("/bindings/" + binding).expect(204);
            GIOD.api().delete("/devices/card").expect(204);
            assertThat(shell("e2fsck -fn '" + loop.file() + "' >/dev/null 2>&1; debugfs -R 'cat greeting' '"
                            + loop.file() + "' 2>/dev/null"))
                    .isEqualTo("hello");
        }
    }

    @Test
    void opensAPathWithAnAccentInAnAsciiLocale() throws IOException {
        Path image = Files.write(FILES.resolve("café.disk"), new byte[512]);

        GIOD.api()
                .put("/devices/accent", "{'driver':'disk','config':{'path':'%s'}}", image)
                .expect(201);
        GIOD.api().delete("/devices/accent").expect(204);
    }

    @Test
    void movesManyTimesItsHeapEachWay() {
        long size = Long.getLong("large.gibibytes", 1) << 30;
        Api api = GIOD.api();
        api.put("/devices/large", "{'driver':'disk','config':{'sizeBytes':%d}}", size)
                .expect(201);
        String binding = api.post("/bindings", "{'device':'large'}").expect(201).text("/id");
        String data = "$API/bindings/" + binding + "/data";
        // No zeros, which would be skipped, and a period that divides no buffer's size.
        String image = "<(yes 0123456789 | head -c " + size + ")";

        assertThat(curl("-T - " + data + " < " + image).get("bytesWritten").asLong())
                .isEqualTo(size);
        shell("api " + data + " | cmp - " + image);

        api.delete("/bindings/" + binding).expect(204);
        Lab.eventually().until(() -> api.delete("/devices/large").status() == 204);
    }

    @Test
    void aStopFinishesAnUploadEndsAFeedAndTakesTheDatabaseWithIt() throws IOException {
        Api api = GIOD.api();
        String binding =
                api.post("/bindings", "{'device':'demo-image-1'}").expect(201).text("/id");
        String data = "/bindings/" + binding + "/data";
        try (InputStream feed = api.request("GET", "/events").header("Accept", "text/event-stream").stream()
                        .body();
                var upload = RawHttp.open(api, "PUT", data, "Content-Length: 2", "Expect: 100-continue")) {
            assertThat(upload.readHead()).startsWith("HTTP/1.1 100");

            var stopped = CompletableFuture.runAsync(GIOD::stop);
            catchThrowable(feed::readAllBytes);
            upload.write(new byte[] {4, 2});

            assertThat(upload.readAnswer()).startsWith("HTTP/1.1 200");
            stopped.join();
        }
        assertThat(GIOD.dataDirectory().resolve("postgresql/postmaster.pid")).doesNotExist();
        assertThat(GIOD.output()).doesNotContain("ERROR", "Exception");

        GIOD.start();
        assertThat(api.request("GET", data)
                        .header("Range", "bytes=0-1")
                        .send()
                        .expect(206)
                        .bytes())
                .containsExactly(4, 2);
    }

    /** Netty does without it from Java 25 on. */
    @Test
    void movesDataWhereNettyHasNoUnsafe() {
        try (var giod = GiodProcess.on(TestDatabase.fresh())
                .withEnvironment("JAVA_OPTS", GiodProcess.QUICK_START + " -Dio.netty.noUnsafe=true")
                .start()) {
            var lab = new Lab(giod.api());
            lab.addMemory();
            String binding = lab.bind();

            lab.write(binding, 0, new byte[] {4, 2}).send().expect(200);

            assertThat(lab.readAll(binding)).startsWith(4, 2, 0);
            assertThat(giod.errors()).isEmpty();
        }
    }

    @Test
    void aStartThatCannotWorkStopsWithOneSentence() {
        int port = URI.create(GIOD.url()).getPort();
        String nowhere = "127.0.0.1:" + Scratch.freePort() + "/giod";
        Map<String, GiodProcess> bySentence = Map.of(
                "Another giod is using the data directory",
                GiodProcess.plain("giod.data-dir=" + GIOD.dataDirectory()).launch(),
                "Port " + port + " is in use",
                GiodProcess.on(TestDatabase.fresh(), "server.port=" + port).launch(),
                "The database at " + nowhere + " cannot be reached",
                GiodProcess.plain("spring.r2dbc.url=r2dbc:postgresql://" + nowhere, "spring.r2dbc.username=giod")
                        .launch());

        bySentence.forEach((sentence, refused) -> {
            assertThat(refused.awaitExit()).as(sentence).isEqualTo(1);
            assertThat(refused.output().lines()).singleElement().asString().startsWith("giod: " + sentence);
        });
    }

    private static JsonNode curl(String arguments) {
        return Answer.JSON.readTree(shell("api " + arguments));
    }

    private static String shell(String script) {
        Needs.tool("curl");
        return Shell.run(
                Map.of("API", GIOD.url() + "/api/v1", "TOKEN", GIOD.api().token(), "FILES", FILES.toString()),
                "cd \"$FILES\"; PATH=$PATH:/usr/sbin; api() { curl -sS --fail-with-body --noproxy '*' -H \"Authorization: Bearer $TOKEN\" \"$@\"; }; "
                        + script);
    }
}
