package dev.giod.agent.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DryRunsTest {
    private final Lab lab = Lab.withRules("{}");
    private final Api api = lab.api();

    @Test
    void answersAsThePutWouldAndLeavesNoRowEventOrImage() throws IOException {
        String name = Scratch.name("trial");
        long sizeBytes = 777 * 512;

        api.put("/pools/" + name + "?dryRun=true", "{'cleanup':'zero'}").expect(201);
        Answer device = dryRun(name, "{'driver':'disk','pool':'%s','config':{'sizeBytes':%d}}", name, sizeBytes)
                .expect(201);

        assertThat(device.number("/sizeBytes")).isEqualTo(sizeBytes);
        api.get("/devices/" + name).expect(404);
        api.get("/pools/" + name).expect(404);
        assertThat(api.get("/events?pool=" + name).items("type")).isEmpty();
        try (Stream<Path> files = Files.walk(TestNode.shared().dataDirectory())) {
            assertThat(files).noneMatch(file -> file.toFile().length() == sizeBytes);
        }
    }

    @Test
    void leavesADeviceInServiceWithItsData() {
        String name = lab.addMemory();
        String binding = lab.bind();
        lab.write(binding, 0, new byte[] {1, 2, 3}).send().expect(200);
        String larger = "{'driver':'memory','pool':'%s','config':{'sizeBytes':8192}}";

        dryRun(name, larger, lab.pool()).expect(409);
        lab.release(binding);
        lab.awaitState(name, "available");
        assertThat(dryRun(name, larger, lab.pool()).expect(200).number("/sizeBytes"))
                .isEqualTo(8192);

        assertThat(lab.readAll(lab.bind())).hasSize(4096).startsWith(1, 2, 3);
    }

    @Test
    void aDiskIsNotInItsOwnWayButIsInAnothers() throws IOException {
        Path image = Files.write(Scratch.allowedFile("image"), new byte[4096]);
        String name = lab.add("disk", "{\"path\":\"" + image + "\"}", "{}");
        String readOnly = "{'driver':'disk','pool':'%s','config':{'path':'%s','readOnly':true}}";

        dryRun(name, readOnly, lab.pool(), image).expect(200);
        dryRun(Scratch.name("twin"), readOnly, lab.pool(), image).expect(409);

        lab.write(lab.bind(), 0, new byte[] {1}).send().expect(200);
    }

    @Test
    void refusesToResizeAKeptImageAsThePutDoes() {
        String name = lab.add("disk", "{\"sizeBytes\":4096}", "{}");
        String larger = "{'driver':'disk','config':{'sizeBytes':8192}}";

        dryRun(name, larger).expectProblem(400, "invalid-config", "never resized");
        api.put("/devices/" + name, larger).expect(400);
    }

    private Answer dryRun(String device, String json, Object... arguments) {
        return api.put("/devices/" + device + "?dryRun=true", json, arguments);
    }
}
