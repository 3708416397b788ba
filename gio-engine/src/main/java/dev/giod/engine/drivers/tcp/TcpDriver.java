package dev.giod.engine.drivers.tcp;

import dev.giod.engine.console.ConsoleDevice;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.TestRules;
import dev.giod.engine.drivers.Endpoint;
import java.io.IOException;
import java.util.List;

/** A console behind a TCP port, such as one of a terminal server or of an emulator. */
public final class TcpDriver implements Driver {
    @Override
    public String name() {
        return "tcp";
    }

    @Override
    public List<TestRules> testRules() {
        return ConsoleDevice.TEST_RULES;
    }

    @Override
    public Device open(Config config, DeviceContext context) throws IOException {
        config.allowOnly("host", "port", "protocol", ConsoleDevice.LOG_BYTES, ConsoleDevice.PACE_MILLIS);
        Endpoint endpoint = Endpoint.of(config);
        boolean telnet = config.choice("protocol", "raw", "telnet").equals("telnet");
        context.host().checkAllowedHost(endpoint.host(), endpoint.port());
        return ConsoleDevice.open(config, context, () -> {
            SocketLine socket = SocketLine.connect(endpoint, context);
            return telnet ? new TelnetLine(socket) : socket;
        });
    }
}
