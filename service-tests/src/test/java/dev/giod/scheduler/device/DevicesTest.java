package dev.giod.scheduler.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.Puppet;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DevicesTest {
    private final Lab lab = new Lab(TestNode.shared().api());
    private final Api api = lab.api();
    private final String name = Scratch.name("device");

    private Answer putDisk(String device, Path path) {
        return api.put("/devices/" + device, "{'driver':'disk','config':{'path':'%s'},'pool':'%s'}", path, lab.pool());
    }

    private Answer putMemory(int sizeBytes, String pool, String labels) {
        return api.put(
                "/devices/" + name,
                "{'driver':'memory','config':{'sizeBytes':%d},'pool':'%s','labels':%s}",
                sizeBytes,
                pool,
                labels.replace('\'', '"'));
    }

    private static Path image() throws IOException {
        return Files.write(Scratch.allowedFile("image"), new byte[8192]);
    }

    @Test
    void aRepeatedRegistrationKeepsTheDataAndTheHolder() {
        putMemory(4096, lab.pool(), "{}").expect(201);
        String binding = lab.bind();
        lab.write(binding, 0, new byte[] {7}).send().expect(200);

        Answer device = putMemory(4096, lab.pool(), "{'rack':'a'}").expect(200);

        assertThat(device.text("/labels/rack")).isEqualTo("a");
        assertThat(device.text("/holders/0/binding")).isEqualTo(binding);
        assertThat(lab.readAll(binding)).startsWith(7);
    }

    @Test
    void aHeldDeviceKeepsItsConfigPoolAndPlaceInTheInventory() {
        putMemory(4096, lab.pool(), "{}").expect(201);
        String binding = lab.bind();

        putMemory(8192, lab.pool(), "{}").expectProblem(409, "device-in-use", "admin", binding);
        putMemory(4096, Scratch.name("pool"), "{}").expectProblem(409, "device-in-use", binding);
        api.delete("/devices/" + name).expectProblem(409, "device-in-use", "admin", binding);
        assertThat(lab.readAll(binding)).hasSize(4096);

        lab.release(binding);
        assertThat(putMemory(8192, lab.pool(), "{}").expect(200).text("/state")).isEqualTo("available");
        assertThat(lab.readAll(lab.bind())).hasSize(8192);
    }

    @Test
    void aConfigThatDoesNotOpenLeavesTheOldOneWorking() throws IOException {
        Path image = image();
        putDisk(name, image).expect(201);

        putDisk(name, Scratch.allowedFile("absent")).expectProblem(422, "device-missing");

        assertThat(lab.device(name).text("/config/path")).isEqualTo(image.toString());
        assertThat(lab.readAll(lab.bind())).hasSize(8192);
    }

    @Test
    void aNameStaysWithItsHardware() {
        String device = lab.add(new Puppet());

        api.put(
                        "/devices/" + device,
                        "{'driver':'puppet','config':{'path':'%s'},'pool':'%s'}",
                        new Puppet().path,
                        lab.pool())
                .expectProblem(409, "mistaken-identity", "serial number", "delete the device");

        assertThat(lab.device(device).text("/state")).isEqualTo("available");
    }

    @Test
    void refusesAPathThatIsNotAllowedAndASecondRegistration() throws IOException {
        Path outside = Files.write(Scratch.folder("outside").resolve("image"), new byte[512]);
        putDisk(name, outside).expectProblem(403, "not-allowed", "giod.allowed-paths");
        api.get("/pools/" + lab.pool()).expect(404);

        Path image = image();
        Path link = Files.createSymbolicLink(Scratch.allowedFile("link"), image);
        putDisk(name, image).expect(201);
        String second = Scratch.name("device");
        putDisk(second, link).expectProblem(409, "already-registered", name);

        api.delete("/devices/" + name).expect(204);
        putDisk(second, link).expect(201);
    }

    @Test
    void aBadRequestSaysWhatToChangeAndMakesNothing() {
        String path = "/devices/" + name;
        api.put(path, "{'driver':'floppy'}").expectProblem(400, "invalid-config", "floppy", "memory");
        api.put(path, "{'driver':'memory','config':{'size':1}}").expectProblem(400, "invalid-config", "size");
        api.put(path, "{'driver':'memory','config':{'sizeBytes':1000000000000}}")
                .expectProblem(400, "invalid-config");
        api.put(path, "{'driver':'pipe','labels':{'a b':'c'}}").expectProblem(400, "invalid-label", "a b");
        api.put(path, "{'driver':'pipe','labels':{'a':'-'}}").expectProblem(400, "invalid-label", "label a");
        api.put(path, "{'driver':'pipe','pool':'A'}").expectProblem(400, "invalid-name", "pool");
        api.put(path, "{'driver':'pipe','node':'nowhere'}").expectProblem(404, "node-not-found", "nowhere");
        api.put("/devices/a..b", "{'driver':'pipe'}").expectProblem(400, "invalid-name", "a..b");

        api.get(path).expectProblem(404, "device-not-found", name);
    }

    @Test
    void deletingADeviceRemovesTheImageThatGiodKept() {
        api.put("/devices/" + name, "{'driver':'disk','config':{'sizeBytes':4096}}")
                .expect(201);
        String id = TestNode.shared()
                .database()
                .sql("select id from device where name = ?", name)
                .get(0);
        Path folder = TestNode.shared().dataDirectory().resolve("devices").resolve(id);
        assertThat(folder).isNotEmptyDirectory();

        api.delete("/devices/" + name).expect(204);

        assertThat(folder).doesNotExist();
    }

    @Test
    void listsByFilterAndPage() {
        List<String> even = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            String device = lab.addMemory("{'even':'" + (i % 2 == 0) + "'}");
            if (i % 2 == 0) {
                even.add(device);
            }
        }
        String bound = lab.ask("'selector':'even=false'").expect(201).text("/device");
        String list = "/devices?pool=" + lab.pool();

        Answer first = api.get(list + "&selector=even%3Dtrue&limit=2").expect(200);
        Answer second = api.get(list + "&selector=even%3Dtrue&limit=2&cursor=" + first.text("/next"));

        assertThat(Stream.concat(first.items("name").stream(), second.items("name").stream()))
                .containsExactlyElementsOf(even.stream().sorted().toList());
        assertThat(second.text("/next")).isNull();
        assertThat(api.get(list + "&state=bound").items("name")).containsExactly(bound);
        assertThat(api.get(list + "&health=unknown&node=" + TestNode.shared().name())
                        .items("name"))
                .hasSize(6);
        api.get(list + "&cursor=junk").expectProblem(400, "invalid-cursor");
        api.get(list + "&selector=a%20b").expectProblem(400, "invalid-selector", "position 3");
    }

    @Test
    void aCandidateIsListedUntilItIsRegisteredAndFromAnyNode() {
        var puppet = new Puppet();
        Supplier<String> listed = () -> TestNode.sharedPeer()
                .api()
                .get("/nodes/" + TestNode.shared().name() + "/candidates?limit=1000")
                .expect(200)
                .body();
        assertThat(listed.get()).contains("\"serial-of-" + puppet.path + "\"");

        lab.add(puppet);

        assertThat(listed.get()).doesNotContain("\"serial-of-" + puppet.path + "\"");
    }

    @Test
    void theDemoPoolIsMadeOnceAndWhatIsDeletedStaysDeleted() {
        try (var node = TestNode.start("giod.demo=true")) {
            assertThat(node.api().get("/devices?pool=demo&state=available").items("driver"))
                    .containsExactly("disk", "disk", "pipe");
            node.api().delete("/devices/demo-image-2").expect(204);

            node.restart();

            assertThat(node.api().get("/devices?state=available").items("name"))
                    .containsExactly("demo-image-1", "demo-pipe");
        }
    }
}
