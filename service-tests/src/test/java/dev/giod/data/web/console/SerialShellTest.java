package dev.giod.data.web.console;

import static dev.giod.data.web.console.Board.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.Api;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Real pseudo-terminals behind the service. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SerialShellTest {
    private final Path link = Scratch.allowedFile("port");
    private final String name = Scratch.name("uart");
    private final List<Process> started = new ArrayList<>();

    @Test
    void theManualDrivesAShellFromCurlAlone() throws IOException {
        Needs.tool("curl");
        Needs.tool("jq");
        String manual = Files.readString(GiodProcess.CHECKOUT.resolve("docs/consoles.md"));
        List<String> blocks = List.of(manual.split("```\\w*\n"));
        plugIn(link, "exec:sh -i,pty,stderr,setsid,ctty");
        Api api = TestNode.shared().api();

        String printed = Shell.run(
                Map.of("GIOD_URL", api.url(), "GIOD_TOKEN", api.token()),
                blocks.get(3).replace("/tmp/board", link.toString()));

        assertThat(printed).isEqualTo(blocks.get(5).strip());
        Board.soon().until(() -> api.delete("/devices/board").status() == 204);
    }

    /** A port vanishes and returns under another number, behind the same link. */
    @Test
    void theDeviceAndItsBindingOutliveThePort() throws IOException {
        Api api = TestNode.shared().api();
        Process before = plugIn(link, "pipe");
        Path spare = Scratch.allowedFile("port");
        plugIn(spare, "pipe");
        String binding = registerAndBind(api);
        var terminal = new Terminal(api, binding + "/console?notices=true");
        terminal.type(bytes("old "));
        terminal.await(4);

        Files.delete(link);
        before.destroyForcibly();
        Board.soon().until(() -> api.get("/devices/" + name).text("/state").equals("offline"));
        assertThat(api.get("/devices/" + name + "/console").header("Console-Line"))
                .isEqualTo("down");
        terminal.type(bytes("new"));
        Files.createSymbolicLink(link, spare);

        assertThat(terminal.await(7)).isEqualTo(bytes("old new"));
        Board.soon()
                .untilAsserted(() -> assertThat(terminal.notices)
                        .extracting(notice -> notice.path("state").asString(""))
                        .containsExactly("", "up", "down", "up"));
        Board.soon().until(() -> api.get("/devices/" + name).text("/state").equals("bound"));
        assertThat(api.get("/events?device=" + name).body()).contains("offline");
        api.delete(binding).expect(204);
        Board.soon().until(() -> api.delete("/devices/" + name).status() == 204);
    }

    @Test
    void theLogTheCursorAndTheLastMatchSurviveARestart() throws IOException {
        plugIn(link, "pipe");
        try (TestNode node = TestNode.start()) {
            Api api = node.api();
            String binding = registerAndBind(api);
            api.put(binding + "/data", bytes("a1 b2 c3 ")).expect(200);
            api.post(binding + "/expect", "{'pattern':'b2 c3 '}").expect(200);
            api.post(binding + "/expect", "{'pattern':'b2 ','from':0}").expect(200);
            api.get(binding + "/data?length=3").expect(200);

            node.restart();
            api.put(binding + "/data", bytes("d4")).expect(200);

            assertThat(api.get(binding + "/data?length=8").body()).isEqualTo("b2 c3 d4");
            assertThat(api.post(binding + "/expect", "{'pattern':'[0-9]'}").text("/output"))
                    .isEqualTo("c3");
            assertThat(api.get("/devices/" + name + "/console").body()).isEqualTo("a1 b2 c3 d4");
        }
    }

    @Test
    void namesAnImpossibleBaudRateAndAMissingPort() {
        Api api = TestNode.shared().api();

        api.put("/devices/" + name, "{'driver':'serial','pool':'p','config':{'path':'%s','baud':0}}", link)
                .expectProblem(400, "invalid-config", "config.baud");
        api.put("/devices/" + name, "{'driver':'serial','pool':'p','config':{'path':'%s'}}", link)
                .expectProblem(422, "device-missing", link.toString());
    }

    @AfterEach
    void unplug() throws IOException {
        Files.deleteIfExists(link);
        for (Process socat : started) {
            socat.descendants().forEach(ProcessHandle::destroyForcibly);
            socat.destroyForcibly();
        }
    }

    private String registerAndBind(Api api) {
        api.put("/devices/" + name, "{'driver':'serial','pool':'%s','config':{'path':'%s'}}", name, link)
                .expect(201);
        return "/bindings/"
                + api.post("/bindings", "{'device':'%s'}", name).expect(201).text("/id");
    }

    private Process plugIn(Path port, String farEnd) throws IOException {
        Needs.that(Files.isDirectory(Path.of("/dev/pts")), "Linux's pseudo-terminals");
        Process socat = new ProcessBuilder(Needs.tool("socat").toString(), "pty,rawer,link=" + port, farEnd).start();
        started.add(socat);
        Board.soon().until(() -> Files.exists(port));
        return socat;
    }
}
