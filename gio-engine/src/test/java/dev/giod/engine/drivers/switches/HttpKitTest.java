package dev.giod.engine.drivers.switches;

import dev.giod.engine.EngineBuilder;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.kit.SwitchKit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;

class HttpKitTest implements SwitchKit {
    private final Plug plug = new Plug("shelly");

    HttpKitTest() throws IOException {}

    @AfterEach
    void close() {
        plug.close();
    }

    @Override
    public Driver driver() {
        return new HttpDriver();
    }

    @Override
    public Map<String, ?> config(Path directory) {
        return plug.config("");
    }

    @Override
    public void configure(EngineBuilder engine) {
        engine.allowedHosts(List.of("127.0.0.1:*"));
    }

    @Override
    public String truePosition(Path directory) {
        return plug.on ? "on" : "off";
    }
}
