package dev.giod.engine;

import dev.giod.engine.driver.Driver;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds the drivers on the class path and in the plug-in folder. */
final class DriverLoader {
    /** @param skipped a sentence for each jar that could not be used */
    record Found(Collection<Driver> drivers, List<String> skipped) {}

    private DriverLoader() {}

    static Found load(EngineBuilder settings) {
        var drivers = new HashMap<String, Driver>();
        try {
            for (Driver driver : ServiceLoader.load(Driver.class, settings.classLoader)) {
                Driver other = drivers.put(driver.name(), driver);
                if (other != null) {
                    throw new IllegalArgumentException("Two drivers are named '" + driver.name() + "': remove "
                            + other.getClass().getName() + " or "
                            + driver.getClass().getName() + ".");
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new IllegalArgumentException(
                    "A driver on the class path cannot be loaded: " + e.getMessage() + ".", e);
        }
        Path directory = settings.pluginDirectory;
        List<String> skipped = directory == null ? List.of() : PluginFolder.addTo(drivers, directory);
        settings.drivers.forEach(driver -> drivers.put(driver.name(), driver));
        return new Found(drivers.values(), skipped);
    }
}
