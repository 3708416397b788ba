package dev.giod.deploy.promise;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.GiodProcess;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import dev.giod.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The last release itself, as a process, hands over to this version. */
@Order(2) // it builds that release, so it must not be the last to begin
class UpgradeIT {
    private static final String IMAGE = "{\"sizeBytes\":4096}";
    private static final String LONG_TTL = "'ttlSeconds':3600";

    private final Path released = LastRelease.checkout();

    @Test
    void twoNodesAreUpgradedOneAtATimeUnderHoldersWaitersAndTraffic() {
        TestDatabase database = TestDatabase.empty();
        try (GiodProcess a = GiodProcess.on(database).from(released).launch();
                GiodProcess b = GiodProcess.on(database).from(released).launch()) {
            var onA = new Lab(a.awaitReady().api());
            var onB = new Lab(b.awaitReady().api());
            String deviceOfA = onA.add("disk", IMAGE, "{}");
            onB.add("disk", IMAGE, "{}");
            String holderOnA = holdWith(onA, (byte) 1);
            String holderOnB = holdWith(onB, (byte) 2);
            Lab throughB = onA.through(b.api());
            String waiterForA = throughB.queue(LONG_TTL);
            String waiterForB = onB.queue(LONG_TTL);
            var waitingThroughB = b.api()
                    .request("GET", "/bindings/" + waiterForA + "?waitSeconds=600")
                    .timeout(Duration.ofMinutes(10))
                    .sendAsync();

            upgrade(a, b);

            // The old node works on the new schema, and each version serves the other.
            onA.awaitState(deviceOfA, "bound");
            assertThat(throughB.readAll(holderOnA)).startsWith((byte) 1);
            assertThat(onB.through(a.api()).readAll(holderOnB)).startsWith((byte) 2);
            a.api().post("/bindings/" + holderOnB + "/renew").expect(200);
            b.api().post("/bindings/" + holderOnA + "/renew").expect(200);
            throughB.release(holderOnA);
            assertThat(waitingThroughB.join().expect(200).text("/state")).isEqualTo("active");
            var spare = new Lab(b.api());
            String run = b.api()
                    .post("/diagnostic-runs", "{'device':'%s','test':0}", spare.addMemory())
                    .expect(202)
                    .text("/id");
            assertThat(b.api()
                            .get("/diagnostic-runs/" + run + "?waitSeconds=80")
                            .text("/state"))
                    .isEqualTo("passed");
            assertThat(b.errors()).isEmpty();

            upgrade(b, a);

            Lab.eventually()
                    .untilAsserted(() -> assertThat(onB.readAll(holderOnB)).startsWith((byte) 2));
            assertThat(onA.readAll(waiterForA)).startsWith((byte) 1);
            assertThat(onB.binding(waiterForB).number("/position")).isEqualTo(1);
            onB.release(holderOnB);
            onB.awaitGrant(waiterForB);
            assertThat(a.errors()).isEmpty();
            assertThat(b.errors()).isEmpty();
        }
        List<String> history = database.sql("select h::text from flyway_schema_history h");
        try (GiodProcess old = GiodProcess.on(database).from(released).launch()) {
            assertThat(old.awaitExit()).isEqualTo(1);
            assertThat(old.output()).contains("newer giod");
        }
        assertThat(database.sql("select h::text from flyway_schema_history h")).isEqualTo(history);
    }

    @Test
    void aCardIsFlashedAndTestedOnADataDirectoryThatTheReleaseMade() {
        try (GiodProcess giod = GiodProcess.plain().from(released).start()) {
            Map<String, String> environment = Map.of(
                    "PATH", GiodProcess.CHECKOUT.resolve("bin") + ":" + System.getenv("PATH"),
                    "GIOD_URL", giod.url(),
                    "GIOD_TOKEN", giod.api().token());
            String old = giod.api()
                    .post("/bindings", "{'device':'demo-image-1'}")
                    .expect(201)
                    .text("/id");
            giod.api()
                    .put("/bindings/" + old + "/data", "1\n2\n3\n".getBytes(UTF_8))
                    .expect(200);
            giod.api().delete("/bindings/" + old).expect(204);
            giod.stop();

            giod.from(GiodProcess.CHECKOUT).start();

            assertThat(Shell.run(environment, """
                    seq 1000000 | gzip >card.img.gz
                    gioctl flash card.img.gz --device demo-image-2
                    gioctl test surface-scan --device demo-image-2
                    gioctl devices""")).contains("verified", "passed", "healthy");
            String first = giod.api()
                    .post("/bindings", "{'device':'demo-image-1'}")
                    .expect(201)
                    .text("/id");
            assertThat(giod.api().get("/bindings/" + first + "/data?length=6").body())
                    .isEqualTo("1\n2\n3\n");
            assertThat(giod.errors()).isEmpty();
        }
    }

    @Test
    void aPlugInOfTheReleaseStillWorksAndItsPasswordLeavesTheDatabase() throws IOException {
        TestDatabase database = TestDatabase.empty();
        String plugins = "giod.plugin-dir=" + ReleasedPlugin.folderFor(released);
        String device = "{'driver':'file','config':{'path':'%s','password':'" + ReleasedPlugin.PASSWORD + "'}}";
        Path image = Files.write(Scratch.allowedFile("image"), new byte[] {7});
        try (GiodProcess giod = GiodProcess.on(database, plugins).from(released).start()) {
            var lab = new Lab(giod.api(), "default");
            giod.api().put("/devices/deleted", device, image).expect(201);
            giod.api().delete("/devices/deleted").expect(204);
            giod.api().put("/devices/kept", device, image).expect(201);
            String holder = lab.bind(LONG_TTL);
            giod.stop();

            giod.from(GiodProcess.CHECKOUT).start();

            Lab.eventually().untilAsserted(() -> assertThat(lab.readAll(holder)).containsExactly(7));
            String secret =
                    giod.api().put("/devices/kept", device, image).expect(200).text("/config/password/secret");
            assertThat(giod.dataDirectory().resolve("secrets").resolve(secret)).hasContent(ReleasedPlugin.PASSWORD);
            assertThat(database.sql("select d::text from device d union all select e::text from event e"
                            + " union all select n::text from new_event n"))
                    .anyMatch(row -> row.contains("device.created"))
                    .noneMatch(row -> row.contains(ReleasedPlugin.PASSWORD));
            assertThat(giod.output()).doesNotContain(ReleasedPlugin.PASSWORD);
            assertThat(giod.errors()).isEmpty();
        }
    }

    private static String holdWith(Lab lab, byte mark) {
        String holder = lab.bind(LONG_TTL);
        lab.api().put("/bindings/" + holder + "/data", new byte[] {mark}).expect(200);
        return holder;
    }

    /** Meanwhile the other node binds, writes and releases without a pause, and none of that may fail. */
    private static void upgrade(GiodProcess node, GiodProcess other) {
        var busy = new Lab(other.api());
        busy.addMemory();
        var going = new AtomicBoolean(true);
        var cycles = CompletableFuture.runAsync(() -> {
            do {
                busy.release(holdWith(busy, (byte) 3));
                LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
            } while (going.get());
        });
        try {
            node.stop();
            node.from(GiodProcess.CHECKOUT).start();
        } finally {
            going.set(false);
        }
        cycles.join();
    }
}
