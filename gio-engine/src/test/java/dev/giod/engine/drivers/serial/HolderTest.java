package dev.giod.engine.drivers.serial;

import static dev.giod.engine.console.Board.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.console.Board;
import dev.giod.engine.console.ConsoleDevice;
import dev.giod.engine.console.ConsoleLog;
import dev.giod.engine.kit.Reply;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.region.Condition;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HolderTest extends SerialBench {

    @Test
    void readsFromWhereItsBindingBegan() throws IOException {
        Board board = plugIn("port");
        Region region = register(board);
        board.print("secret");
        awaitCaptured(region, 6);

        TestClient holder = engine.bind(region);
        board.print("mine");

        assertThat(holder.readFully(4)).isEqualTo(ascii("mine"));
    }

    @Test
    void goesOnAfterARestartWhereItStopped() throws IOException {
        Board board = plugIn("port");
        Region region = register(board);
        TestClient holder = engine.bind(region, Bind.exclusive().withId("b1"));
        board.print("one two");
        awaitCaptured(region, 7);
        holder.readFully(4);

        engine.close();
        startEngine();
        holder = engine.bind(
                engine.restore(spec(board, Map.of())), Bind.exclusive().withId("b1"));
        board.print(" three");

        assertThat(holder.readFully(9)).isEqualTo(ascii("two three"));
    }

    @Test
    void sharedBindingsEachGetEveryByte() throws IOException {
        Board board = plugIn("port");
        Region region = register(board);
        TestClient first = engine.bind(region, Bind.shared());
        TestClient second = engine.bind(region, Bind.shared());

        board.print("boot");

        assertThat(first.readFully(4)).isEqualTo(ascii("boot"));
        assertThat(second.readFully(4)).isEqualTo(ascii("boot"));
        second.send(Transfer.of(ConsoleDevice.BREAK, 0, new byte[0], null)).expect(Status.INVALID_STATE);
    }

    @Test
    void isToldOnceOfBytesThatWereDroppedUnread() throws IOException {
        Board board = plugIn("port");
        Region region = engine.register(spec(board, Map.of("logBytes", 4096)));
        TestClient holder = engine.bind(region);
        byte[] output = TestClient.randomBytes(10_000, 1);
        board.print(output);
        awaitCaptured(region, output.length);
        int start = (int) region.capability(ConsoleLog.class).orElseThrow().start();

        assertThat(holder.read(0, 100).expect(Status.DATA_OVERRUN).detail()).startsWith(start + " unread bytes");
        assertThat(holder.readFully(output.length - start)).isEqualTo(Arrays.copyOfRange(output, start, output.length));
    }

    @Test
    void seeksBackToBytesThatItLost() throws IOException {
        Board board = plugIn("port");
        TestClient holder = engine.bind(register(board));
        board.print("abcdef");
        holder.readFully(6);
        Transfer tell = Transfer.of(ConsoleDevice.TELL, 0, new byte[0], holder.buffer(19));
        assertThat(holder.send(tell).text()).isEqualTo("6");
        var waiting = holder.start(Transfer.read(0, holder.buffer(4)));

        holder.send(Transfer.of(ConsoleDevice.SEEK, 2, new byte[0], null)).expectAck();

        assertThat(TestClient.join(waiting).text()).isEqualTo("cdef");
        Reply pastTheEnd = holder.send(Transfer.of(ConsoleDevice.SEEK, 7, new byte[0], null));
        assertThat(pastTheEnd.expect(Status.NOT_UNDERSTOOD).detail()).contains("ends at offset 6");
    }

    @Test
    void aWriteThatTheBoardDoesNotTakeEndsWithItsExactCount() throws IOException {
        Board board = plugIn("port");
        TestClient holder = engine.bind(register(board));
        byte[] input = TestClient.randomBytes(1 << 20, 2);

        int count = holder.send(Transfer.write(0, holder.buffer(input)).withTimeout(Duration.ofMillis(200)))
                .expect(Status.TIMEOUT)
                .count();
        var rest = holder.start(Transfer.write(0, holder.buffer(Arrays.copyOfRange(input, count, input.length))));

        assertThat(Arrays.mismatch(board.receive(input.length), input)).isEqualTo(-1);
        TestClient.join(rest).expectAck();
    }

    @Test
    void losesNothingWhileTheNodeCannotStoreOutput() throws IOException {
        Board board = plugIn("port");
        Region region = engine.register(spec(board, Map.of("logBytes", 4096)));
        TestClient holder = engine.bind(region);
        Path obstacle = Files.createDirectory(directory.resolve("data/devices/uart/log/0000000000000000512.log"));
        byte[] output = TestClient.randomBytes(1000, 3);

        board.print(output);
        assertThat(TestEngine.awaitState(region, Condition.State.UNPLUGGED).reason())
                .contains("cannot store");
        holder.diagnose(0, Map.of()).expect(Status.RESOURCE_UNAVAIL);
        Files.delete(obstacle);

        assertThat(holder.readFully(output.length)).isEqualTo(output);
        TestEngine.awaitState(region, Condition.State.UP);
    }
}
