package example;

import dev.giod.engine.driver.Driver;
import dev.giod.engine.kit.SwitchKit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

class GpioDriverTest implements SwitchKit {
    @Override
    public Driver driver() {
        return new GpioDriver();
    }

    @Override
    public Map<String, ?> config(Path directory) throws IOException {
        return Map.of(
                "path", Files.writeString(directory.resolve("value"), "0\n").toString());
    }

    @Override
    public String truePosition(Path directory) throws IOException {
        return Files.readString(directory.resolve("value")).equals("1\n") ? "on" : "off";
    }
}
