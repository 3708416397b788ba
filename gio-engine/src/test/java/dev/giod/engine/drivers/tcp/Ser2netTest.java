package dev.giod.engine.drivers.tcp;

import static dev.giod.engine.console.Board.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.EngineBuilder;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.console.Board;
import dev.giod.engine.console.ConsoleDevice;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.kit.SequentialKit;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The driver kit and more, over telnet to a real ser2net. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class Ser2netTest implements SequentialKit {
    private Board board;
    private Ser2net ser2net;

    @Override
    public Driver driver() {
        return new TcpDriver();
    }

    @Override
    public Map<String, ?> config(Path directory) throws IOException {
        board = Board.echoingAt(directory.resolve("port"));
        ser2net = new Ser2net(board, directory);
        return ser2net.config();
    }

    @Override
    public void configure(EngineBuilder engine) {
        engine.allowedHosts(List.of(ser2net.address()));
    }

    /** Binary data goes over telnet, with the pairs that telnet treats specially. */
    @Test
    void carriesAll256ValuesUnchangedEachWay(@TempDir Path directory) throws IOException {
        try (TestEngine engine = engineBeforeABoard(directory)) {
            TestClient holder = engine.bind(engine.register("tcp", ser2net.config()));
            for (byte[] bytes : List.of(Board.allValues(), ascii("\r\0\r\n\r\r\377\377\377\364\377\372,\r"))) {
                holder.write(0, bytes).expectAck();
                assertThat(board.receive(bytes.length)).isEqualTo(bytes);

                board.print(bytes);
                assertThat(holder.readFully(bytes.length)).isEqualTo(bytes);
            }
        }
    }

    @Test
    void changesThePortsBaudRateUntilTheBindingEnds(@TempDir Path directory) throws IOException {
        try (TestEngine engine = engineBeforeABoard(directory)) {
            Region region = engine.register("tcp", ser2net.config());
            try (TestClient holder = engine.bind(region)) {
                holder.send(Transfer.of(ConsoleDevice.SET_BAUD, 0, ascii("9600"), null))
                        .expectAck();
                assertThat(board.settings()).contains("speed 9600 ");
                holder.send(Transfer.of(ConsoleDevice.BREAK, 0, ascii("5"), null))
                        .expectAck();
            }
            assertThat(board.settings()).contains("speed 115200 ");
        }
    }

    @AfterEach
    void stopAll() throws IOException {
        if (ser2net != null) {
            ser2net.close();
        }
        if (board != null) {
            board.close();
        }
    }

    private TestEngine engineBeforeABoard(Path directory) throws IOException {
        board = Board.at(directory.resolve("port"));
        ser2net = new Ser2net(board, directory);
        return new TestEngine(TestEngine.builder(directory).allowedHosts(List.of(ser2net.address())));
    }
}
