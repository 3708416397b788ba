package dev.giod.engine.drivers.serial;

import dev.giod.engine.console.Board;
import dev.giod.engine.console.ConsoleLog;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.region.DeviceSpec;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An engine with a made-up system tree, and the boards that a test plugs in. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class SerialBench {
    @TempDir
    Path directory;

    TestEngine engine;
    private final List<Board> boards = new ArrayList<>();

    @BeforeEach
    void startEngine() {
        engine = new TestEngine(TestEngine.builder(directory)
                .systemRoot(directory)
                .nodeName("rack-1")
                .allowedPaths(List.of(Board.ALL_PSEUDO_TERMINALS, directory + "/**")));
    }

    @AfterEach
    void stopAll() throws IOException {
        try {
            engine.close();
        } finally {
            for (Board board : boards) {
                board.close();
            }
        }
    }

    Board plugIn(String link) throws IOException {
        boards.add(Board.at(directory.resolve(link)));
        return boards.get(boards.size() - 1);
    }

    Board plugInLoopback() throws IOException {
        boards.add(Board.echoingAt(directory.resolve("loop")));
        return boards.get(boards.size() - 1);
    }

    static DeviceSpec spec(Board board, Map<String, ?> settings) {
        var config = new HashMap<String, Object>(settings);
        config.put("path", board.path());
        return DeviceSpec.of("uart", "serial", config);
    }

    Region register(Board board) {
        return engine.register(spec(board, Map.of()));
    }

    static void awaitCaptured(Region region, long end) {
        Board.soon()
                .until(() -> region.capability(ConsoleLog.class).orElseThrow().end() == end);
    }
}
