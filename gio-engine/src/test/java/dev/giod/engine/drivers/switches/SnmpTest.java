package dev.giod.engine.drivers.switches;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.EngineBuilder;
import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.Reply;
import dev.giod.engine.kit.SwitchKit;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.kit.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against Net-SNMP's agent, which is given the objects of each model. Its own tools say where they stand. */
class SnmpTest implements SwitchKit {
    private static final String APC = "1.3.6.1.4.1.318.1.1.12.3.3.1.1.4.3";
    private static final String RARITAN = "1.3.6.1.4.1.13742.6.4.1.2.1.";

    @TempDir
    static Path home;

    private static Server snmpd;
    private static int port;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        Needs.tool("snmpget");
        port = Server.freePort();
        String objects = Stream.of(
                        APC,
                        "1.3.6.1.4.1.318.1.1.4.4.2.1.3.3",
                        "1.3.6.1.4.1.3808.1.1.3.3.3.1.1.4.3",
                        "1.3.6.1.2.1.105.1.1.1.3.1.3",
                        "1.3.6.1.4.1.99999.1.3",
                        RARITAN + "2.1.3",
                        RARITAN + "3.1.3")
                .map(oid -> "override -rw ." + oid + " integer 2\n")
                .collect(Collectors.joining());
        Files.writeString(home.resolve("pdu.conf"), objects + """
                rwcommunity private 127.0.0.1
                rocommunity public 127.0.0.1
                createUser sha SHA authsecret AES privsecret
                createUser sha-256 SHA-256 authsecret AES privsecret
                createUser sha-512 SHA-512 authsecret
                createUser md5 MD5 authsecret DES privsecret
                rwuser sha priv
                rwuser sha-256 priv
                rwuser sha-512 auth
                rwuser md5 priv
                """);
        snmpd = Server.start(
                home,
                "udp",
                port,
                "snmpd",
                "-f",
                "-Lo",
                "-C",
                "-c",
                home.resolve("pdu.conf"),
                "-I",
                "-smux",
                "udp:127.0.0.1:" + port);
    }

    @AfterAll
    static void stop() {
        if (snmpd != null) {
            snmpd.close();
        }
    }

    @Override
    public Driver driver() {
        return new SnmpDriver();
    }

    @Override
    public Map<String, ?> config(Path directory) {
        return outlet("'model':'apc','community':'private'");
    }

    @Override
    public void configure(EngineBuilder engine) {
        engine.allowedHosts(List.of("127.0.0.1:" + port));
    }

    @Override
    public String truePosition(Path directory) {
        return Map.of("1", "on", "2", "off").get(net("snmpget", APC));
    }

    private static Map<String, Object> outlet(String fields) {
        return Server.config("{'host':'127.0.0.1','port':%d,'outlet':3,'settleSeconds':0," + fields + "}", port);
    }

    private static String net(String tool, String... arguments) {
        Stream<String> usual = Stream.of(
                "-m",
                "",
                "--persistentDir=" + home.resolve("client"),
                "-Oqv",
                "-v2c",
                "-cprivate",
                "127.0.0.1:" + port);
        String printed =
                Tool.run(tool, Stream.concat(usual, Stream.of(arguments)).toArray());
        return printed.substring(printed.lastIndexOf('\n') + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'model':'apc-masterswitch','community':'private','version':1 | 1.3.6.1.4.1.318.1.1.4.4.2.1.3.3 | 1 | 2
            'model':'cyberpower','community':'private'                   | 1.3.6.1.4.1.3808.1.1.3.3.3.1.1.4.3 | 1 | 2
            'model':'poe','community':'private'                          | 1.3.6.1.2.1.105.1.1.1.3.1.3 | 1 | 2
            'oid':'.1.3.6.1.4.1.99999.1','onValue':5,'offValue':6,'community':'private' | 1.3.6.1.4.1.99999.1.3 | 5 | 6
            'model':'apc','username':'sha','authPassword':'authsecret','privPassword':'privsecret' | 1.3.6.1.4.1.318.1.1.12.3.3.1.1.4.3 | 1 | 2
            'model':'apc','username':'sha-256','authProtocol':'sha-256','authPassword':'authsecret','privPassword':'privsecret' | 1.3.6.1.4.1.318.1.1.12.3.3.1.1.4.3 | 1 | 2
            'model':'apc','username':'sha-512','authProtocol':'sha-512','authPassword':'authsecret' | 1.3.6.1.4.1.318.1.1.12.3.3.1.1.4.3 | 1 | 2
            'model':'apc','username':'md5','authProtocol':'md5','privProtocol':'des','authPassword':'authsecret','privPassword':'privsecret' | 1.3.6.1.4.1.318.1.1.12.3.3.1.1.4.3 | 1 | 2
            """)
    void switchesEachModelWithEachLogin(String fields, String oid, String on, String off) {
        try (TestEngine engine = Server.engine(folder, Map.of())) {
            TestClient client = engine.bind(engine.register("snmp", outlet(fields)));

            client.switchTo("on").expectAck();
            assertThat(net("snmpget", oid)).isEqualTo(on);
            client.switchTo("off").expectAck();
            assertThat(net("snmpget", oid)).isEqualTo(off);
        }
    }

    @Test
    void readsARaritansStateFromItsOwnObjectAndSeesThatItHasNotMoved() {
        try (TestEngine engine = Server.engine(folder, Map.of())) {
            TestClient client = engine.bind(engine.register("snmp", outlet("'model':'raritan','community':'private'")));
            net("snmpset", RARITAN + "3.1.3", "i", "7");

            client.switchTo("on").expectAck();
            assertThat(net("snmpget", RARITAN + "2.1.3")).isEqualTo("1");
            assertThat(client.switchTo("off").expect(Status.HW_PROBLEM).detail())
                    .contains("still at on");
            assertThat(net("snmpget", RARITAN + "2.1.3")).isEqualTo("0");
            net("snmpset", RARITAN + "3.1.3", "i", "8");
            assertThat(client.position()).isEqualTo("off");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'model':'apc','community':'mistaken','timeoutSeconds':1 | no answer within 1 s, as when it is down or the login is wrong
            'model':'apc','username':'sha','authPassword':'mistaken','privPassword':'privsecret','timeoutSeconds':2 | config.username
            'model':'apc','username':'nobody','authPassword':'mistaken'     | refused the login
            'model':'apc','username':'sha','authPassword':'authsecret'      | refused the login
            'model':'apc','community':'private','outlet':9                  | has no outlet at 1.3.6.1.4.1.318.1.1.12.3.3.1.1.4.9
            'model':'apc','community':'private','host':'127.0.0.2'          | outside giod.allowed-hosts
            'model':'apc','username':'sha','authPassword':'short'           | at least 8 characters
            'model':'apc','community':'private','oid':'1.2.3'               | config.oid is unknown
            'model':'eaton','community':'private'                           | must be one of
            'community':'private'                                           | config.model is required
            """)
    void saysWhyAnOutletCannotBeRegistered(String fields, String words) {
        try (TestEngine engine = Server.engine(folder, Map.of())) {
            assertThat(engine.refusal("snmp", outlet(fields)))
                    .hasMessageContaining(words)
                    .hasMessageNotContaining("mistaken");
        }
    }

    @Test
    void saysThatALoginMayOnlyRead() {
        try (TestEngine engine = Server.engine(folder, Map.of())) {
            Reply reply = engine.bind(engine.register("snmp", outlet("'model':'apc','community':'public'")))
                    .switchTo("on");

            assertThat(reply.expect(Status.HW_PROBLEM).detail()).contains("Give this login the right to write");
        }
    }
}
