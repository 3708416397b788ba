package dev.giod.engine.drivers.switches;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.kit.Reply;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.kit.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.hc.core5.ssl.SSLContexts;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpDriverTest {
    @TempDir
    Path folder;

    private TestEngine engine;

    @BeforeEach
    void start() {
        engine = Server.engine(folder, Map.of());
    }

    @AfterEach
    void close() {
        engine.close();
    }

    private TestClient bind(Map<String, Object> config) {
        return engine.bind(engine.register("http", config));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', emptyValue = "", textBlock = """
            tasmota         | ``
            shelly          | ``
            shelly-gen1     | ``
            digital-loggers | ,'outlet':2
            netio           | ,'outlet':2
            redfish         | ``
            generic         | ,'positions':{'on':{'path':'/relay/0','body':'turn=on'},'off':{'path':'/relay/0','body':'turn=off'}},'read':{'path':'/relay/0','answers':{'on':':true,','off':':false,'}}
            """)
    void switchesEachModelAndSaysWhenItLiesOrRefusesThePassword(String model, String more) throws IOException {
        try (var plug = new Plug(model)) {
            TestClient client = bind(plug.config(more));

            for (String position : List.of("off", "on", "on", "off")) {
                client.switchTo(position).expectAck();
                assertThat(plug.on).isEqualTo(position.equals("on"));
                assertThat(client.position()).isEqualTo(position);
            }
            plug.locked = true;
            assertThat(client.switchTo("on").expect(Status.HW_PROBLEM).detail()).contains("still at off");
            plug.password = "changed";
            assertThat(client.switchTo("on").expect(Status.HW_PROBLEM).detail())
                    .contains("refused the user name or the password");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tasmota     | ,'outlet':2                       | with nothing of this outlet
            shelly      | ,'outlet':2                       | value 2 not found
            shelly-gen1 | ,'outlet':2                       | status 404
            netio       | ,'outlet':0                       | config.outlet must be a whole number from 1
            redfish     | ,'outlet':1                       | config.outlet is unknown
            sonoff      | ,'outlet':1                       | config.model must be one of
            tasmota     | ,'url':'http://127.0.0.2'         | 127.0.0.2:80 is outside giod.allowed-hosts
            tasmota     | ,'url':'http://2130706433'        | config.url must be a host name
            tasmota     | ,'url':'file:///etc/passwd'       | config.url must be like
            tasmota     | ,'url':'http://a:b@127.0.0.1'     | no query, user or password
            generic     | ,'positions':{'a':{'path':'@x/'},'b':{'path':'/'}} | config.positions.a.path must begin with a slash
            """)
    void saysWhyAnOutletCannotBeRegistered(String model, String more, String words) throws IOException {
        try (var plug = new Plug(model)) {
            assertThat(engine.refusal("http", plug.config(more))).hasMessageContaining(words);
            assertThat(plug.on).isFalse();
        }
    }

    @Test
    void givesUpOnAnAnswerThatTricklesWhileAnotherPduWorks() throws IOException {
        try (var slow = new Plug("tasmota");
                var other = new Plug("tasmota")) {
            TestClient client = bind(slow.config(",'timeoutSeconds':2"));
            slow.override = exchange -> {
                exchange.sendResponseHeaders(200, 0);
                while (true) {
                    exchange.getResponseBody().write(' ');
                    exchange.getResponseBody().flush();
                    LockSupport.parkNanos(50_000_000);
                }
            };

            CompletableFuture<Reply> reply = client.start(Transfer.switchTo("on"));
            bind(other.config("")).switchTo("on").expectAck();

            assertThat(TestClient.join(reply).expect(Status.TIMEOUT).detail()).contains("no answer within 2 s");
        }
    }

    @Test
    void followsNoRedirectAndRepeatsNoPassword() throws IOException {
        try (var plug = new Plug("tasmota");
                var elsewhere = new Plug("tasmota")) {
            TestClient client = bind(plug.config(""));
            plug.override = exchange -> {
                String target =
                        "http://127.0.0.1:" + elsewhere.server.getAddress().getPort() + exchange.getRequestURI();
                exchange.getResponseHeaders().add("Location", target);
                Plug.answer(exchange, 302, "See " + target);
            };

            assertThat(client.switchTo("on").expect(Status.HW_PROBLEM).detail())
                    .contains("status 302")
                    .doesNotContain("p%26ss", Plug.PASSWORD);
            assertThat(elsewhere.on).isFalse();
        }
    }

    @Test
    void trustsACertificateOfThePdusOwnMakingOnlyByItsFingerprint() throws Exception {
        Path store = folder.resolve("pdu.p12");
        Tool.run(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:P-256",
                "-nodes",
                "-subj",
                "/CN=pdu",
                "-keyout",
                folder.resolve("key"),
                "-out",
                folder.resolve("pem"));
        Tool.run(
                "openssl",
                "pkcs12",
                "-export",
                "-inkey",
                folder.resolve("key"),
                "-in",
                folder.resolve("pem"),
                "-passout",
                "pass:store",
                "-out",
                store);
        String fingerprint = Tool.run(
                        "openssl", "x509", "-in", folder.resolve("pem"), "-noout", "-fingerprint", "-sha256")
                .replaceFirst(".*=", "");
        HttpsServer server = HttpsServer.create();
        server.setHttpsConfigurator(new HttpsConfigurator(SSLContexts.custom()
                .loadKeyMaterial(store, "store".toCharArray(), "store".toCharArray())
                .build()));
        try (var plug = new Plug("digital-loggers", server)) {
            assertThat(engine.refusal("http", plug.config(",'outlet':2")))
                    .hasMessageContaining("config.certificateSha256");
            assertThat(engine.refusal("http", plug.config(",'outlet':2,'certificateSha256':'" + "0".repeat(64) + "'")))
                    .hasMessageContaining(fingerprint.replace(":", "").toLowerCase(Locale.ROOT));

            bind(plug.config(",'outlet':2,'certificateSha256':'" + fingerprint + "'"))
                    .switchTo("on")
                    .expectAck();

            assertThat(plug.on).isTrue();
        }
    }

    @Test
    void switchesThroughARealPdudaemon() throws Exception {
        int port = Server.freePort();
        Files.writeString(folder.resolve("conf"), """
                {"daemon": {"hostname": "127.0.0.1", "port": %d, "listener": "http"},
                 "pdus": {"rack 1": {"driver": "localcmdline", "cmd_on": "echo on %%d >>outlets", "cmd_off": "echo off %%d >>outlets"}}}
                """.formatted(port));
        String fields = "{'model':'pdudaemon','url':'http://127.0.0.1:%d','pdu':'%s','outlet':4}";
        try (Server unused = Server.start(folder, "tcp", port, "pdudaemon", "--conf", "conf", "--logfile", "-")) {
            TestClient client = bind(Server.config(fields, port, "rack 1"));

            client.switchTo("on").expectAck();
            client.switchTo("off").expectAck();

            assertThat(folder.resolve("outlets")).hasContent("on 4\noff 4");
            assertThat(client.position()).isEqualTo("off");
            assertThat(bind(Server.config(fields, port, "rack 2"))
                            .switchTo("on")
                            .expect(Status.HW_PROBLEM)
                            .detail())
                    .contains("status 500");
        }
        assertThat(bind(Server.config(fields, port, "rack 3"))
                        .switchTo("on")
                        .expect(Status.NOT_RESPONDING)
                        .detail())
                .contains("cannot be reached");
    }
}
