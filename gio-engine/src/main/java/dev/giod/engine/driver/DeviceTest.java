package dev.giod.engine.driver;

import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.diagnostics.TestReport;
import java.io.IOException;

/** A diagnostic test. It runs alone, in diagnostics mode. */
public record DeviceTest(TestInfo info, Body body) {

    /** Test 0, which takes no params. */
    public static DeviceTest selfTest(String description, Body body) {
        return new DeviceTest(new TestInfo(0, "self-test", description, false), run -> {
            run.params().allowOnly();
            return body.run(run);
        });
    }

    /** The work. */
    @FunctionalInterface
    public interface Body {
        /**
         * Runs the test. A plain {@link IOException} <b>fails</b> it, so catch those that come from a tool and return
         * {@link TestReport#error}.
         *
         * @throws ConfigException to refuse the params
         */
        TestReport run(Run run) throws IOException;
    }

    /**
     * One run. Each call of {@link #cancelled} or {@link #progress} is a sign of life, so a test may take hours as long
     * as it is never silent for the hang threshold. Both may be called from any thread.
     */
    public interface Run extends SwitchDevice.Call {
        Config params();

        /**
         * True once the run was aborted, timed out or fenced off. Ask before every write and at least once a second,
         * and return at once if it is true: the report is then ignored.
         */
        @Override
        boolean cancelled();

        /** Tells the client how far the test has come, from 0 to 1. */
        void progress(double fraction);
    }
}
