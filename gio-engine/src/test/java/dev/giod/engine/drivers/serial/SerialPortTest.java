package dev.giod.engine.drivers.serial;

import static dev.giod.engine.console.Board.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Event;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.console.Board;
import dev.giod.engine.console.ConsoleDevice;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.OpenException.Reason;
import dev.giod.engine.kit.Reply;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.region.Condition;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SerialPortTest extends SerialBench {

    /** A port vanishes and returns under another number, behind the same link. */
    @Test
    void followsItsLinkToAnotherPortAndKeepsItsBinding() throws IOException {
        Board before = plugIn("port");
        Board after = plugIn("spare");
        Region region = register(before);
        List<Integer> events = new CopyOnWriteArrayList<>();
        TestClient holder = engine.bind(region, Bind.exclusive().withListener(event -> {
            events.add(event.code());
            event.respond();
        }));
        before.print("old ");
        awaitCaptured(region, 4);

        before.close();
        TestEngine.awaitState(region, Condition.State.UNPLUGGED);
        var typedMeanwhile = holder.start(Transfer.write(0, holder.buffer(ascii("hello"))));
        Files.createSymbolicLink(directory.resolve("port"), Path.of(after.path()));
        after.print("new");

        assertThat(holder.readFully(7)).isEqualTo(ascii("old new"));
        assertThat(after.receive(5)).isEqualTo(ascii("hello"));
        TestClient.join(typedMeanwhile).expectAck();
        Board.soon().untilAsserted(() -> assertThat(events).containsExactly(Event.DOWN, Event.UP));
    }

    @Test
    void staysDownWhenItsLinkNowLeadsOutsideTheAllowList() throws IOException {
        Board board = plugIn("port");
        Region region = register(board);

        board.close();
        Files.createSymbolicLink(directory.resolve("port"), Path.of("/dev/null"));

        Board.soon().until(() -> region.condition().reason().contains("giod.allowed-paths"));
    }

    @Test
    void staysDownWhenAnotherAdapterTakesItsPlace() throws IOException {
        Board mine = plugIn("port");
        Board other = plugIn("spare");
        var tree = new SystemTree(directory);
        tree.adapter("1-1", "A100", "ttyUSB0", deviceNumberOf(mine));
        tree.adapter("1-2", "B200", "ttyUSB1", deviceNumberOf(other));
        Region region = register(mine);
        Identity identity = region.description().orElseThrow().identity();
        assertThat(identity.serial()).isEqualTo("A100");
        assertThat(identity.model()).isEqualTo("FT232R USB UART (0403:6001)");

        mine.close();
        Files.createSymbolicLink(directory.resolve("port"), Path.of(other.path()));

        Board.soon().until(() -> region.condition().reason().contains("serial number is B200, not A100"));
        assertThat(other.settings()).doesNotContain("115200");
    }

    @Test
    void namesTheCauseOfEachRefusal() throws IOException {
        Board board = plugIn("port");
        String file = Files.createFile(directory.resolve("file")).toString();

        assertRefused(Map.of("path", board.path(), "baud", 7), Reason.BAD_CONFIG, "config.baud");
        assertRefused(Map.of("path", board.path(), "baud", 999_999_999), Reason.BAD_CONFIG, "config.baud");
        assertRefused(Map.of("path", board.path(), "parity", "maybe"), Reason.BAD_CONFIG, "config.parity");
        assertRefused(Map.of("path", directory + "/null"), Reason.MISSING, "does not exist");
        assertRefused(Map.of("path", file), Reason.BAD_CONFIG, "not a serial port");
        assertRefused(Map.of("path", "/dev/null"), Reason.NOT_ALLOWED, "giod.allowed-paths");
        register(board);
        assertRefused(Map.of("path", Path.of(board.path()).toRealPath().toString()), Reason.ALREADY_OPEN, "uart");
    }

    @Test
    void refusesAPortThatAnotherProgramHasLocked() throws IOException {
        Board board = plugIn("port");
        Process other = new ProcessBuilder("flock", "-F", board.path(), "sh", "-c", "echo; exec cat").start();
        try {
            other.getInputStream().read();
            assertRefused(Map.of("path", board.path()), Reason.IN_USE, "Another program");
        } finally {
            other.destroyForcibly();
        }
    }

    @Test
    void setsThePortUpAndGivesTheNextHolderTheConfiguredRate() throws IOException {
        Board board = plugIn("port");
        Region region = engine.register(spec(board, Map.of("baud", 9600, "stopBits", 2, "flowControl", "rts-cts")));
        assertThat(board.settings()).contains("speed 9600 ", " cstopb", " crtscts", "-brkint", "-hupcl");

        try (TestClient holder = engine.bind(region)) {
            control(holder, ConsoleDevice.SET_BAUD, "250000").expectAck();
            assertThat(holder.diagnose(0, Map.of()).report().message()).contains("250000 baud");
            control(holder, ConsoleDevice.SET_BAUD, "57600\n").expectAck();
            assertThat(board.settings()).contains("speed 57600 ", "-brkint");
            assertThat(control(holder, ConsoleDevice.SET_BAUD, "3")
                            .expect(Status.NOT_UNDERSTOOD)
                            .detail())
                    .contains("baud rate", "not 3");
        }

        assertThat(board.settings()).contains("speed 9600 ");
    }

    @Test
    void sendsABreakAndSaysThatAPseudoTerminalHasNoControlLines() throws IOException {
        TestClient holder = engine.bind(register(plugIn("port")));

        control(holder, ConsoleDevice.BREAK, "5").expectAck();
        control(holder, ConsoleDevice.SET_DTR, "1").expect(Status.NOT_SUPPORTED);
        control(holder, ConsoleDevice.SET_RTS, "0").expect(Status.NOT_SUPPORTED);
        control(holder, ConsoleDevice.SET_RTS, "").expect(Status.NOT_UNDERSTOOD);
    }

    @Test
    void passesTheLoopbackTestWithAPlug() throws IOException {
        Reply reply = engine.bind(register(plugInLoopback())).diagnose(128, Map.of("timeoutMillis", 60_000));

        assertThat(reply.expectAck().report().measurements()).containsEntry("receivedBytes", 256);
    }

    @Test
    void leavesOutOfTheLoopbackTestWhatTheLineCannotCarry() throws IOException {
        Region region = engine.register(spec(plugInLoopback(), Map.of("flowControl", "xon-xoff")));

        Reply reply = engine.bind(region).diagnose(128, Map.of("timeoutMillis", 60_000));

        assertThat(reply.expectAck().report().warnings())
                .singleElement()
                .asString()
                .contains("2 values");
    }

    @Test
    void failsTheLoopbackTestOnAWrongBitOrSilenceAndBothTestsOnADeadLine() throws IOException {
        Board board = plugIn("port");
        Region region = register(board);
        TestClient holder = engine.bind(region);
        holder.enableDiagnostics().expectAck();

        var run = holder.start(Transfer.runTest(128, Map.of("timeoutMillis", 60_000), null));
        byte[] echo = board.receive(256);
        echo[200] ^= 1;
        board.print(echo);
        assertThat(TestClient.join(run).expect(Status.HW_PROBLEM).report().message())
                .contains("sent as 0xC8 and came back as 0xC9", "device uart on node rack-1");

        assertThat(holder.runTest(128, Map.of("timeoutMillis", 20)).report().message())
                .contains("Only 0 of 256");

        board.close();
        TestEngine.awaitState(region, Condition.State.UNPLUGGED);
        holder.runTest(0, Map.of()).expect(Status.HW_PROBLEM);
        holder.runTest(128, Map.of()).expect(Status.HW_PROBLEM);
    }

    private void assertRefused(Map<String, ?> config, Reason reason, String words) {
        OpenException refusal = engine.refusal("serial", config);
        assertThat(refusal).hasMessageContaining(words);
        assertThat(refusal.reason()).isEqualTo(reason);
    }

    private static Reply control(TestClient holder, int op, String params) {
        return holder.send(Transfer.of(op, 0, ascii(params), null));
    }

    private static String deviceNumberOf(Board board) throws IOException {
        return "136:" + Path.of(board.path()).toRealPath().getFileName();
    }
}
