package dev.giod.scheduler.health;

import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.RandomAccessDevice;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A device whose tests end when and how its script says. */
public final class ScriptedDriver implements Driver {
    private static final Map<String, Script> SCRIPTS = new ConcurrentHashMap<>();

    /** What a device's tests do, and what was done to it. */
    public static final class Script {
        public volatile TestReport report = TestReport.passed("All is well.");
        public volatile boolean held;
        volatile Config params;
        final List<String> calls = new CopyOnWriteArrayList<>();

        private TestReport run(String test, DeviceTest.Run run) {
            params = run.params();
            calls.add(test);
            while (held && !run.cancelled()) {
                LockSupport.parkNanos(2_000_000);
            }
            return report;
        }
    }

    public static Script of(String device) {
        return SCRIPTS.computeIfAbsent(device, name -> new Script());
    }

    @Override
    public String name() {
        return "scripted";
    }

    @Override
    public Device open(Config config, DeviceContext context) {
        Script script = of(context.deviceName());
        return new RandomAccessDevice() {
            @Override
            public long sizeBytes() {
                return 4096;
            }

            @Override
            public void read(long offset, ByteBuffer into) {
                into.put(new byte[into.remaining()]);
            }

            @Override
            public void write(long offset, ByteBuffer from) {
                script.calls.add("write");
                from.position(from.limit());
            }

            @Override
            public List<DeviceTest> tests() {
                return Stream.of(
                                new TestInfo(0, "self-test", "", false),
                                new TestInfo(1, "smart", "", false),
                                new TestInfo(2, "surface-scan", "", false),
                                new TestInfo(3, "performance", "", false),
                                new TestInfo(9, "shred", "", true))
                        .map(info -> new DeviceTest(info, run -> script.run(info.name(), run)))
                        .toList();
            }

            @Override
            public void close() {}
        };
    }
}
