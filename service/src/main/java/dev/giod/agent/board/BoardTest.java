package dev.giod.agent.board;

import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.TestRules;
import java.io.IOException;

/** A test that every board has, and that uses its members. */
public interface BoardTest {
    TestRules rules();

    /** As {@link DeviceTest.Body#run}. */
    TestReport run(Board board, DeviceTest.Run run) throws IOException;
}
