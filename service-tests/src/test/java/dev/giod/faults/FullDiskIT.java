package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The disk under a node's embedded database, images and console logs runs full. */
@Timeout(value = 900, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FullDiskIT {
    private static final int DISK_MEBIBYTES = 224;

    private final SmallDisk disk = new SmallDisk(DISK_MEBIBYTES);
    private final GiodProcess giod = GiodProcess.plain(
            "giod.data-dir=" + disk.path().resolve("data"),
            "giod.allowed-hosts=127.0.0.1:*",
            "giod.database.timeout=30s");
    private final byte[] kept = new byte[64 * 1024];
    private final List<String> acknowledgedPools = new ArrayList<>();
    private Api api;
    private String keptData;

    @AfterEach
    void stop() {
        if (giod.isAlive()) {
            giod.stop();
        }
        disk.close();
    }

    @Test
    void eachRefusalNamesTheDiskAndNothingThatWasAcknowledgedIsLost() throws IOException {
        new Random(1).nextBytes(kept);
        api = giod.start().api();
        keptData = bind("demo-image-1") + "/data";
        api.put(keptData, kept).expect(200);

        anImageThatFillsTheDiskCanStillBeDeleted();
        aConsoleWaitsForRoomAndTheDatabaseRefusesChanges();
        aStartOnAFullDiskSaysSo();

        assertThat(readKept()).isEqualTo(kept);
        assertThat(api.get("/pools?limit=1000").expect(200).items("name")).containsAll(acknowledgedPools);
        assertThat(api.get("/devices").items("health")).doesNotContain("failed", "warning");
    }

    private void anImageThatFillsTheDiskCanStillBeDeleted() throws IOException {
        api.put("/devices/large", "{'driver':'disk','config':{'sizeBytes':%d}}", 1 << 30)
                .expect(201);
        String binding = bind("large");
        byte[] piece = new byte[16 << 20];
        Arrays.fill(piece, (byte) 1);
        Answer answer;
        long offset = 0;
        do {
            answer = api.put(binding + "/data?offset=" + offset, piece);
            offset += piece.length;
        } while (answer.status() == 200);
        answer.expectProblem(507, "data-overrun", "is full");

        untilAnswered(() -> api.delete(binding)).expect(204);
        Lab.eventually().until(() -> api.delete("/devices/large").status() == 204);

        Lab.eventually().until(() -> Files.getFileStore(disk.path()).getUsableSpace() > piece.length);
        Lab.eventually().until(() -> Files.exists(giod.dataDirectory().resolve("postgresql.reserve")));
    }

    private void aConsoleWaitsForRoomAndTheDatabaseRefusesChanges() throws IOException {
        try (var board = new EchoBoard()) {
            String device = new Lab(api).add("tcp", board.config(), "{}");
            String console = "/devices/" + device + "/console";
            fillAndUseUpTheReserve();

            board.print(kept);
            Answer image = api.put(keptData + "?offset=" + (1 << 20), kept);
            image.expectProblem(507, "data-overrun", "is full");
            Lab.eventually()
                    .untilAsserted(
                            () -> changeUntilRefused().expectProblem(503, "database-unavailable", "disk is full"));
            assertThat(readKept()).isEqualTo(kept);
            assertThat(giod.output()).contains("is full");
            api.outsideApi("GET", "/actuator/health/liveness").send().expect(200);

            disk.makeRoom();

            untilAnswered(() -> api.put("/pools/later", "{}")).expect(201);
            Lab.eventually()
                    .untilAsserted(() -> assertThat(api.get(console).bytes()).isEqualTo(kept));
            new Lab(api).awaitState(device, "available");
            api.put(keptData + "?offset=" + (1 << 20), kept).expect(200);
            assertThat(giod.errors()).isEmpty();
        }
    }

    private void aStartOnAFullDiskSaysSo() throws IOException {
        giod.stop();
        Files.deleteIfExists(giod.dataDirectory().resolve("postgresql.reserve"));
        Files.deleteIfExists(giod.dataDirectory().resolve("postgresql.log.1"));
        disk.fill();

        assertThat(giod.launch().awaitExit()).isEqualTo(1);
        assertThat(giod.output().lines()).singleElement().asString().contains("is full");

        disk.makeRoom();
        giod.start();
    }

    private void fillAndUseUpTheReserve() {
        disk.fill();
        Lab.eventually().until(() -> Files.getFileStore(disk.path()).getUsableSpace() > 1 << 20);
        disk.fill();
    }

    private Answer changeUntilRefused() {
        while (true) {
            String pool = Scratch.name("pool");
            Answer answer = api.put("/pools/" + pool, "{}");
            if (answer.status() != 201) {
                return answer;
            }
            acknowledgedPools.add(pool);
        }
    }

    private String bind(String device) {
        return "/bindings/"
                + api.post("/bindings", "{'device':'%s','ttlSeconds':3600}", device)
                        .expect(201)
                        .text("/id");
    }

    private byte[] readKept() {
        return api.request("GET", keptData)
                .header("Range", "bytes=0-" + (kept.length - 1))
                .send()
                .expect(206)
                .bytes();
    }

    private static Answer untilAnswered(Callable<Answer> call) {
        return Lab.eventually().until(call, answer -> answer.status() != 503);
    }
}
