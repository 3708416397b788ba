package dev.giod.testing;

import dev.giod.engine.driver.Candidate;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.Host;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The driver {@code puppet}, whose devices do as a test says. Its one config key, {@code path}, names a puppet. */
public final class PuppetDriver implements Driver {
    @Override
    public String name() {
        return "puppet";
    }

    @Override
    public Device open(Config config, DeviceContext context) throws IOException {
        Puppet puppet = Puppet.at(config.text("path"));
        puppet.probe();
        if (puppet.anonymous) {
            context.requireConfirmation(puppet.path, "All puppets look alike.");
        }
        return puppet;
    }

    @Override
    public List<Candidate> candidates(Host host) {
        return Puppet.PLUGGED_IN.entrySet().stream()
                .map(entry -> new Candidate(
                        name(), Map.of("path", entry.getKey()), entry.getValue().identity(), Map.of()))
                .toList();
    }
}
