package dev.giod.engine.drivers.tcp;

import static dev.giod.engine.console.Board.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.console.Board;
import dev.giod.engine.console.ConsoleDevice;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.OpenException.Reason;
import dev.giod.engine.kit.Reply;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.region.Condition;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TcpDriverTest {
    private static final int OUR_GREETING_BYTES = 12;

    @TempDir
    Path directory;

    @Test
    void reconnectsAndDoesNotCountBeingTurnedAwayAsComingBack() throws IOException {
        var visits = new AtomicInteger();
        Server.Script turnsAwayTwice = client -> {
            int visit = visits.incrementAndGet();
            if (visit == 1) {
                client.getInputStream().read();
            } else if (visit > 3) {
                Server.echo(client);
            }
        };
        try (var server = new Server(turnsAwayTwice);
                var engine = engineAllowing("127.0.0.1:" + server.port())) {
            Region region = engine.register("tcp", server.config("raw"));
            TestClient holder = engine.bind(region);
            holder.write(0, ascii("x")).expectAck();
            assertThat(TestEngine.awaitState(region, Condition.State.UNPLUGGED).reason())
                    .contains("127.0.0.1:" + server.port());

            holder.write(0, ascii("again")).expectAck();

            assertThat(holder.readFully(5)).isEqualTo(ascii("again"));
            assertThat(server.connections).hasValue(4);
        }
    }

    @Test
    void namesARefusedConnection() throws IOException {
        try (var deaf = new Socket()) {
            deaf.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String address = "127.0.0.1:" + deaf.getLocalPort();
            try (var engine = engineAllowing(address)) {
                OpenException refusal = engine.refusal("tcp", Map.of("host", "127.0.0.1", "port", deaf.getLocalPort()));

                assertThat(refusal.reason()).isEqualTo(Reason.MISSING);
                assertThat(refusal).hasMessageContaining(address).hasMessageContaining("refused");
            }
        }
    }

    @Test
    void noSpellingGetsPastTheAllowList() throws IOException {
        try (var server = new Server(Server::echo);
                var engine = engineAllowing("127.0.0.01:*", "127.1:*", "2130706433:*", "*.lab:*")) {
            for (String host : List.of("127.0.0.1", "::ffff:127.0.0.1", "[::FFFF:7f00:1]", "LocalHost")) {
                assertThat(refusal(engine, host, server).reason()).as(host).isEqualTo(Reason.NOT_ALLOWED);
            }
            for (String host :
                    List.of("127.1", "2130706433", "0x7f000001", "127.0.0.01", "::1%.lab", "localhost\0.lab")) {
                assertThat(refusal(engine, host, server)).as(host).hasMessageStartingWith("config.host ");
            }
            assertThat(server.connections).hasValue(0);
        }
    }

    @Test
    void refusesTheSamePortUnderAnotherSpellingWithoutConnecting() throws IOException {
        try (var server = new Server(Server::echo);
                var engine = engineAllowing("127.0.0.1:" + server.port())) {
            engine.register("tcp", server.config("raw"));

            assertThat(refusal(engine, "::ffff:127.0.0.1", server).reason()).isEqualTo(Reason.ALREADY_OPEN);
        }
    }

    @Test
    void passesTheLoopbackTestButHasNoControlLinesWhenRaw() throws IOException {
        try (var server = new Server(Server::echo);
                var engine = engineAllowing("127.0.0.1:" + server.port())) {
            TestClient holder = engine.bind(engine.register("tcp", server.config("raw")));

            holder.diagnose(128, Map.of("timeoutMillis", 60_000)).expectAck();
            control(holder, ConsoleDevice.BREAK, "").expect(Status.NOT_SUPPORTED);
            control(holder, ConsoleDevice.SET_BAUD, "9600").expect(Status.NOT_SUPPORTED);
        }
    }

    @Test
    void drivesControlLinesByRfc2217() throws IOException {
        List<Integer> controls = new CopyOnWriteArrayList<>();
        Server.Script terminalServer = client -> {
            client.getInputStream().readNBytes(OUR_GREETING_BYTES);
            client.getOutputStream().write(ascii("\377\375\0\377\375,"));
            for (byte[] request; (request = client.getInputStream().readNBytes(7)).length == 7; ) {
                controls.add((int) request[4]);
                request[3] += 100;
                request[4] = request[4] == 12 ? 11 : request[4];
                client.getOutputStream().write(request);
            }
        };
        try (var server = new Server(terminalServer);
                var engine = engineAllowing("127.0.0.1:" + server.port())) {
            TestClient holder = engine.bind(engine.register("tcp", server.config("telnet")));

            control(holder, ConsoleDevice.SET_DTR, "0").expectAck();
            control(holder, ConsoleDevice.SET_DTR, "1").expectAck();
            control(holder, ConsoleDevice.SET_RTS, "1").expectAck();
            control(holder, ConsoleDevice.SET_RTS, "0").expect(Status.NOT_SUPPORTED);
            control(holder, ConsoleDevice.BREAK, "1").expectAck();

            assertThat(controls).containsExactly(9, 8, 11, 12, 5, 6);
        }
    }

    @Test
    void fallsBackToTelnetsOwnBreak() throws IOException {
        List<byte[]> heard = new CopyOnWriteArrayList<>();
        Server.Script plainTelnet = client -> {
            client.getInputStream().readNBytes(OUR_GREETING_BYTES);
            client.getOutputStream().write(ascii("\377\375\0\377\376,"));
            heard.add(client.getInputStream().readNBytes(2));
            client.getInputStream().read();
        };
        try (var server = new Server(plainTelnet);
                var engine = engineAllowing("127.0.0.1:" + server.port())) {
            TestClient holder = engine.bind(engine.register("tcp", server.config("telnet")));

            control(holder, ConsoleDevice.BREAK, "").expectAck();

            Board.soon().untilAsserted(() -> assertThat(heard).containsExactly(ascii("\377\363")));
            assertThat(control(holder, ConsoleDevice.SET_DTR, "1").detail()).contains("does not offer RFC 2217");
        }
    }

    @Test
    void keepsBothFormsOfTelnetsSynchOutOfTheData() throws IOException {
        Server.Script interrupted = client -> {
            client.getInputStream().readNBytes(OUR_GREETING_BYTES);
            client.getOutputStream().write(ascii("\377\375\0"));
            client.getInputStream().read();
            client.getOutputStream().write(ascii("a\377"));
            client.sendUrgentData(0xF2);
            client.getOutputStream().write(ascii("bc"));
            client.getInputStream().read();
            client.sendUrgentData(0xFF);
            client.getOutputStream().write(ascii("\362de"));
            client.getInputStream().read();
        };
        try (var server = new Server(interrupted);
                var engine = engineAllowing("127.0.0.1:" + server.port())) {
            TestClient holder = engine.bind(engine.register("tcp", server.config("telnet")));

            holder.write(0, ascii("\3")).expectAck();
            assertThat(holder.readFully(2)).isEqualTo(ascii("ab"));
            holder.write(0, ascii("\3")).expectAck();
            assertThat(holder.readFully(3)).isEqualTo(ascii("cde"));
        }
    }

    @Test
    void sendsNoCommandWhileTheServerHasSuspendedTheFlow() throws IOException {
        var earlyBytes = new AtomicInteger(-1);
        Server.Script congested = client -> {
            client.getInputStream().readNBytes(OUR_GREETING_BYTES);
            client.getOutputStream().write(ascii("\377\375\0\377\375,"));
            client.getInputStream().read();
            client.getOutputStream().write(ascii("\377\372,l\377\360!"));
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
            earlyBytes.set(client.getInputStream().available());
            client.getOutputStream().write(ascii("\377\372,m\377\360"));
            byte[] request = client.getInputStream().readNBytes(7);
            request[3] += 100;
            client.getOutputStream().write(request);
            client.getInputStream().read();
        };
        try (var server = new Server(congested);
                var engine = engineAllowing("127.0.0.1:" + server.port())) {
            TestClient holder = engine.bind(engine.register("tcp", server.config("telnet")));
            holder.write(0, ascii("x")).expectAck();
            assertThat(holder.readFully(1)).isEqualTo(ascii("!"));

            control(holder, ConsoleDevice.SET_DTR, "1").expectAck();

            assertThat(earlyBytes).hasValue(0);
        }
    }

    private TestEngine engineAllowing(String... hosts) {
        return new TestEngine(TestEngine.builder(directory).allowedHosts(List.of(hosts)));
    }

    private static OpenException refusal(TestEngine engine, String host, Server server) {
        return engine.refusal("tcp", Map.of("host", host, "port", server.port()));
    }

    private static Reply control(TestClient holder, int op, String params) {
        return holder.send(Transfer.of(op, 0, ascii(params), null));
    }
}
