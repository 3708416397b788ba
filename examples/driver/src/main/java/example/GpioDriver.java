package example;

import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.SwitchDevice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;

/** A relay on a GPIO line that has a file, such as {@code /sys/class/leds/relay1/brightness}. */
public final class GpioDriver implements Driver {
    @Override
    public String name() {
        return "gpio";
    }

    @Override
    public Device open(Config config, DeviceContext context) throws IOException {
        return new Relay(context.host().allowedPath(config.allowOnly("path").text("path")));
    }

    private record Relay(Path file) implements SwitchDevice {
        @Override
        public List<String> positions() {
            return List.of("off", "on");
        }

        @Override
        public void move(String position, Call call) throws IOException {
            Files.writeString(file, position.equals("on") ? "1\n" : "0\n", StandardOpenOption.TRUNCATE_EXISTING);
        }

        @Override
        public Optional<Sensor> sensor() {
            return Optional.of(call -> Optional.of(read()));
        }

        @Override
        public Identity identity() {
            return new Identity(null, null, "GPIO line", 0, file.toString());
        }

        @Override
        public List<DeviceTest> tests() {
            return List.of(DeviceTest.selfTest("Reads the line.", run -> TestReport.passed("It is " + read() + ".")));
        }

        private String read() throws IOException {
            return Files.readString(file).strip().equals("0") ? "off" : "on";
        }
    }
}
