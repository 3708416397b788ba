package dev.giod.engine.drivers.serial;

import dev.giod.engine.console.ConsoleDevice;
import dev.giod.engine.console.Line;
import dev.giod.engine.driver.Candidate;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.Host;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.TestRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A console on a serial port or a pseudo-terminal. */
public final class SerialDriver implements Driver {
    static final String NAME = "serial";

    private static final int FILE_TYPE_MASK = 0xF000;
    private static final int CHARACTER_DEVICE = 0x2000;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<TestRules> testRules() {
        return ConsoleDevice.TEST_RULES;
    }

    @Override
    public Device open(Config config, DeviceContext context) throws IOException {
        config.allowOnly(
                "path",
                "baud",
                "dataBits",
                "parity",
                "stopBits",
                "flowControl",
                ConsoleDevice.LOG_BYTES,
                ConsoleDevice.PACE_MILLIS);
        String path = config.text("path");
        PortSettings settings = PortSettings.of(config);
        return ConsoleDevice.open(config, context, () -> dial(path, settings, context));
    }

    @Override
    public List<Candidate> candidates(Host host) throws IOException {
        return new PortCandidates(host.systemRoot()).list();
    }

    /** Opening a port raises DTR, which resets some boards, so every check comes first. */
    private static Line dial(String path, PortSettings settings, DeviceContext context) throws IOException {
        Path node = context.host().allowedPath(path);
        Path root = context.host().systemRoot();
        String deviceNumber = deviceNumber(node);
        Identity identity = SysfsPort.identify(root, deviceNumber);
        context.verify(identity);
        LockFiles locks = LockFiles.take(root, Path.of(path), node);
        try {
            return SerialLine.open(node, settings, identity, locks, SysfsPort.has(root, deviceNumber));
        } catch (IOException | RuntimeException e) {
            locks.close();
            throw e;
        }
    }

    /** The node's major and minor number, as sysfs writes them. */
    private static String deviceNumber(Path node) throws IOException {
        Map<String, Object> status;
        try {
            status = Files.readAttributes(node, "unix:mode,rdev");
        } catch (NoSuchFileException e) {
            throw new OpenException(OpenException.Reason.MISSING, node + " is gone: plug it in again.", e);
        }
        if (status.get("mode") instanceof Integer mode
                && (mode & FILE_TYPE_MASK) == CHARACTER_DEVICE
                && status.get("rdev") instanceof Long device) {
            return ((device >> 8) & 0xFFF) + ":" + ((device & 0xFF) | ((device >> 12) & 0xFFF00));
        }
        throw PortDescriptor.notOne(node);
    }
}
