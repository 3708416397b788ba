package dev.giod.agent.device;

import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.ConfigException;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.RandomAccessDevice;
import java.nio.ByteBuffer;
import java.util.List;

/** A plug-in whose disks are chosen by {@code slot}. Its {@code tells} is how much it knows of their identity. */
public final class ShelfDriver implements Driver {
    /** If a config has a password, it must begin so. */
    static final String PASSWORD = "open-sesame";

    @Override
    public String name() {
        return "shelf";
    }

    @Override
    public Device open(Config config, DeviceContext context) {
        if (!config.text("password", PASSWORD).startsWith(PASSWORD)) {
            throw new ConfigException("The shelf refuses " + config.text("password") + ".");
        }
        String slot = config.text("slot");
        String tells = config.choice("tells", "nothing", "key", "serial");
        return new Slot(
                4096,
                new Identity(tells.equals("serial") ? slot : null, null, null, 0, tells.equals("key") ? slot : null));
    }

    private record Slot(long sizeBytes, Identity identity) implements RandomAccessDevice {
        @Override
        public void read(long offset, ByteBuffer into) {
            into.put(new byte[into.remaining()]);
        }

        @Override
        public void write(long offset, ByteBuffer from) {
            from.position(from.limit());
        }

        @Override
        public List<DeviceTest> tests() {
            return List.of(DeviceTest.selfTest("Passes.", run -> TestReport.passed("Fine.")));
        }
    }
}
