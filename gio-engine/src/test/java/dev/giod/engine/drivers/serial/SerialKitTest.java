package dev.giod.engine.drivers.serial;

import dev.giod.engine.EngineBuilder;
import dev.giod.engine.console.Board;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.kit.SequentialKit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;

class SerialKitTest implements SequentialKit {
    private Board board;

    @Override
    public Driver driver() {
        return new SerialDriver();
    }

    @Override
    public Map<String, ?> config(Path directory) throws IOException {
        board = Board.echoingAt(directory.resolve("port"));
        return Map.of("path", board.path());
    }

    @Override
    public void configure(EngineBuilder engine) {
        engine.allowedPaths(List.of(Board.ALL_PSEUDO_TERMINALS));
    }

    @AfterEach
    void unplug() throws IOException {
        if (board != null) {
            board.close();
        }
    }
}
