package dev.giod.engine;

import java.util.Set;

/** The parent of each plug-in's class loader. It shows the JDK and the driver API, and nothing else of the host. */
final class DriverApiLoader extends ClassLoader {
    private static final Set<String> PACKAGES = Set.of(
            "dev.giod.engine.channel",
            "dev.giod.engine.console",
            "dev.giod.engine.diagnostics",
            "dev.giod.engine.driver");
    /** These are public only for the service. */
    private static final Set<String> HIDDEN =
            Set.of("dev.giod.engine.console.ConsoleLog", "dev.giod.engine.console.Cursor");

    DriverApiLoader() {
        super("giod-driver-api", getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        String inPackage = name.substring(0, Math.max(0, name.lastIndexOf('.')));
        if (!PACKAGES.contains(inPackage) || HIDDEN.contains(name)) {
            throw new ClassNotFoundException(name);
        }
        return Class.forName(name, false, Engine.class.getClassLoader());
    }
}
