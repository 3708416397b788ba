package dev.giod.engine.drivers.switches;

import static dev.giod.engine.drivers.switches.Server.config;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.Reply;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandDriverTest {
    private static final String POSITIONS = "'positions':{'on':['%s','on'],'off':['%<s','off']}";

    @TempDir
    Path folder;

    private TestEngine engine;

    @AfterEach
    void close() {
        engine.close();
    }

    private void program(String lines) throws IOException {
        engine = Server.engine(
                folder,
                Map.of("relay", Server.script(folder.resolve("relay"), lines).toString(), "gone", folder + "/gone"));
    }

    private Region register(String outlet, String more) {
        return engine.register("command", config("{'program':'relay'," + POSITIONS.formatted(outlet) + more + "}"));
    }

    private List<String> log() throws IOException {
        return Files.exists(folder.resolve("log")) ? Files.readAllLines(folder.resolve("log")) : List.of();
    }

    @Test
    void passesEachArgumentAsItIsAndTheSecretOnlyInTheEnvironment() throws IOException {
        program("printf '%s\\n' \"$@\" \"$IPMI_PASSWORD\" >log; echo \"bad password $IPMI_PASSWORD\"; exit 3");

        Reply reply = engine.bind(register("$(touch x); a  b *", ",'env':{'IPMI_PASSWORD':'hunter22'}"))
                .switchTo("on");

        assertThat(log()).containsExactly("$(touch x); a  b *", "on", "hunter22");
        assertThat(reply.expect(Status.HW_PROBLEM).detail())
                .contains("status 3", "bad password (hidden)")
                .doesNotContain("hunter22");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'program':'/bin/sh','positions':{'on':[],'off':['1']}                  | NOT_ALLOWED | set giod.programs
            'program':'gone','positions':{'on':[],'off':['1']}                     | MISSING     | correct giod.programs.gone
            'program':'relay'                                                      | BAD_CONFIG  | config.positions is required
            'program':'relay','positions':{'on':['1']}                             | BAD_CONFIG  | 2 to 64 positions
            'program':'relay','positions':{'on':'1 on','off':[]}                   | BAD_CONFIG  | config.positions.on must be a list
            'program':'relay','positions':{'o n':[],'off':[]}                      | BAD_CONFIG  | only letters
            'program':'relay','positions':{'on':[{}],'off':[]}                     | BAD_CONFIG  | only text and numbers
            'program':'relay','positions':{'a':[],'b':[]},'env':{'LD_PRELOAD':'x'} | BAD_CONFIG  | LD_PRELOAD is not for a secret
            'program':'relay','positions':{'a':[],'b':[]},'read':{'args':[],'answers':{'c':'x'}} | BAD_CONFIG | answers.c is unknown
            """)
    void refusesABadConfigAndRunsNothing(String fields, OpenException.Reason reason, String words) throws IOException {
        program("echo ran >log");

        OpenException refusal = engine.refusal("command", config("{" + fields + "}"));

        assertThat(refusal)
                .hasMessageContaining(words)
                .extracting(OpenException::reason)
                .isEqualTo(reason);
        assertThat(log()).isEmpty();
    }

    @Test
    void refusesASecondDeviceForTheSameOutlet() throws IOException {
        program("true");
        register("1", "");
        register("2", "");

        assertThat(engine.refusal("command", config("{'program':'relay'," + POSITIONS.formatted("1") + "}"))
                        .reason())
                .isEqualTo(OpenException.Reason.ALREADY_OPEN);
    }

    @Test
    void believesTheReadingAndNotTheProgramsSuccess() throws IOException {
        program("echo 'Port 1: 0000 off'");
        TestClient client =
                engine.bind(register("1", ",'settleSeconds':0,'read':{'args':[],'answers':{'on':'power'}}"));

        assertThat(client.switchTo("on").expect(Status.HW_PROBLEM).detail())
                .contains("switch to on, but it is still at off");
        assertThat(client.position()).isEqualTo("off");
    }

    @Test
    void stopsAProgramThatHangsWithItsChildrenAndThenDoesNotKnowThePosition() throws IOException {
        program("[ $2 = off ] || { sleep 600 & echo $! >log; wait; }");
        TestClient client = engine.bind(register("1", ",'timeoutSeconds':1"));
        client.switchTo("off").expectAck();

        assertThat(client.switchTo("on").expect(Status.NOT_RESPONDING).detail()).contains("no answer within 1 s");

        assertThat(client.position()).isEmpty();
        Path child = Path.of("/proc", log().get(0), "cmdline");
        await().ignoreExceptions()
                .until(() -> !Files.exists(child) || Files.readString(child).isEmpty());
    }

    @Test
    void outletsOfOneGroupTakeTurnsAndOthersDoNotWait() throws Exception {
        program("echo $1 >>log; [ $1 != slow ] || until [ -e go ]; do sleep 0.02; done");
        var held = new AtomicBoolean(true);
        var asked = new AtomicInteger();
        TestClient slow = engine.bind(register("slow", ",'group':'rack'"));
        TestClient next = engine.bind(register("next", ",'group':'rack'"));
        TestClient ended = engine.bind(
                register("ended", ",'group':'rack'"),
                Bind.exclusive().withFence(() -> asked.incrementAndGet() > 0 && held.get()));
        CompletableFuture<Reply> first = slow.start(Transfer.switchTo("on"));
        await().until(() -> !log().isEmpty());
        CompletableFuture<Reply> second = next.start(Transfer.switchTo("on"));
        CompletableFuture<Reply> late = ended.start(Transfer.switchTo("on"));

        engine.bind(register("other", "")).switchTo("on").expectAck();
        await().until(() -> asked.get() > 3);
        assertThat(log()).containsExactly("slow", "other");

        held.set(false);
        Files.createFile(folder.resolve("go"));
        TestClient.join(first).expectAck();
        TestClient.join(second).expectAck();
        TestClient.join(late).expect(Status.ABORTED);
        assertThat(log()).containsExactly("slow", "other", "next");
    }

    @Test
    void drivesARealBmcThroughIpmitool() throws Exception {
        engine = Server.engine(folder, Map.of("ipmitool", Needs.tool("ipmitool").toString()));
        int port = Server.freePort();
        Files.writeString(folder.resolve("power"), "0");
        Path chassis = Server.script(
                folder.resolve("chassis"), "if [ $1 = get ]; then echo power:$(cat power); else echo $3 >power; fi");
        Files.writeString(folder.resolve("lan.conf"), """
                name "bmc"
                set_working_mc 0x20
                startlan 1
                  addr 127.0.0.1 %d
                  priv_limit admin
                  allowed_auths_admin md5
                  guid a123456789abcdefa123456789abcdef
                endlan
                chassis_control "%s"
                user 2 true "lab" "hunter22" admin 10 md5
                """.formatted(port, chassis));
        Files.writeString(
                folder.resolve("bmc.emu"),
                "mc_setbmc 0x20\nmc_add 0x20 0 no-device-sdrs 0x23 9 8 0x9f 0x1291 0xf02 persist_sdr\nmc_enable 0x20\n");
        String login =
                "'-I','lanplus','-C','3','-H','127.0.0.1','-p','%d','-U','lab','-E','chassis','power'".formatted(port);
        String fields =
                "{'program':'ipmitool','env':{'IPMI_PASSWORD':'%s'},'positions':{'on':[%s,'on'],'off':[%<s,'off']},'read':{'args':[%<s,'status']}}";
        try (Server unused =
                Server.start(folder, "udp", port, "ipmi_sim", "-n", "-c", "lan.conf", "-f", "bmc.emu", "-s", folder)) {
            Region bmc = engine.register("command", config(fields, "hunter22", login));
            TestClient client = engine.bind(bmc);

            client.switchTo("on").expectAck();
            assertThat(folder.resolve("power")).hasContent("1");
            assertThat(client.position()).isEqualTo("on");
            client.switchTo("off").expectAck();
            assertThat(folder.resolve("power")).hasContent("0");

            TestClient.join(bmc.close());
            Reply refused = engine.bind(engine.register("command", config(fields, "mistaken", login)))
                    .switchTo("on");
            assertThat(refused.expect(Status.HW_PROBLEM).detail()).contains("Unable to establish");
            assertThat(folder.resolve("power")).hasContent("0");
        }
    }
}
