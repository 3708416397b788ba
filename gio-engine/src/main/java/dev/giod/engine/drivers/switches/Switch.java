package dev.giod.engine.drivers.switches;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.SwitchDevice;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** What each of these drivers opens: a switch, put together from its ways to move and to read. */
record Switch(
        List<String> positions,
        Mover mover,
        Optional<Sensor> sensor,
        Duration settleTime,
        Optional<String> controller,
        Identity identity)
        implements SwitchDevice {
    static final String ON = "on";
    static final String OFF = "off";
    static final List<String> POWER = List.of(OFF, ON);

    /** The keys that every one of the drivers takes. */
    static final String TIMEOUT = "timeoutSeconds";

    static final String SETTLE = "settleSeconds";

    private static final long MAX_TIMEOUT_SECONDS = 25;
    private static final long MAX_SETTLE_SECONDS = 300;

    interface Mover {
        void move(String position, Call call) throws IOException;
    }

    /** How long one call may take. It is less than the engine's patience with a silent driver. */
    static Duration timeout(Config config, long usualSeconds) {
        return Duration.ofSeconds(config.number(TIMEOUT, 1, MAX_TIMEOUT_SECONDS, usualSeconds));
    }

    static Duration settleTime(Config config, long usualSeconds) {
        return Duration.ofSeconds(config.number(SETTLE, 0, MAX_SETTLE_SECONDS, usualSeconds));
    }

    /** Two devices that say the same here are one switch, which two boards must not share. */
    static Identity identity(String model, Object... address) {
        return new Identity(
                null,
                null,
                model,
                0,
                "switch:" + UUID.nameUUIDFromBytes(List.of(address).toString().getBytes(UTF_8)));
    }

    /** Reads the position of a device that is being registered, so that a wrong address or password shows at once. */
    Switch tried(DeviceContext context) throws OpenException {
        try {
            if (context.registering() && sensor.isPresent()) {
                sensor.get().read(new Unbound());
            }
            return this;
        } catch (IOException e) {
            throw new OpenException(OpenException.Reason.FAILED, String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public void move(String position, Call call) throws IOException {
        mover.move(position, call);
    }

    @Override
    public List<DeviceTest> tests() {
        return List.of(DeviceTest.selfTest("Reads the position, and moves nothing.", this::selfTest));
    }

    private TestReport selfTest(DeviceTest.Run run) {
        if (sensor.isEmpty()) {
            return TestReport.passed("It cannot tell its position, so only its config was checked.");
        }
        try {
            return TestReport.passed(sensor.get()
                    .read(run)
                    .map(at -> "It is at " + at + ".")
                    .orElse("It answers, and is in none of its positions."));
        } catch (IOException e) {
            return TestReport.failed(String.valueOf(e.getMessage()));
        }
    }

    private record Unbound() implements Call {
        @Override
        public String bindingId() {
            return "";
        }

        @Override
        public boolean cancelled() {
            return false;
        }
    }
}
