package dev.giod.engine;

import dev.giod.engine.driver.Driver;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Loads a folder of jars. One that names a driver is a plug-in, and gets a class loader of its own. The others are
 * libraries, of which each plug-in loads its own copy.
 */
final class PluginFolder {
    private static final System.Logger LOG = System.getLogger(PluginFolder.class.getName());
    private static final String SERVICE_FILE = "META-INF/services/" + Driver.class.getName();

    private final ClassLoader api = new DriverApiLoader();
    private final Map<Path, List<String>> plugins = new TreeMap<>();
    private final List<URL> libraries = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();

    private PluginFolder() {}

    /** Adds the plug-ins' drivers by their names, and returns a sentence for each jar that it skipped. */
    static List<String> addTo(Map<String, Driver> drivers, Path directory) {
        var folder = new PluginFolder();
        jarsIn(directory).forEach(folder::classify);
        folder.plugins.forEach((jar, classNames) -> folder.load(jar, classNames, drivers));
        return List.copyOf(folder.skipped);
    }

    private static Collection<Path> jarsIn(Path directory) {
        var jars = new TreeSet<Path>();
        if (!Files.notExists(directory)) {
            try (DirectoryStream<Path> found = Files.newDirectoryStream(directory, "*.jar")) {
                found.forEach(jars::add);
            } catch (IOException e) {
                throw new IllegalArgumentException(
                        "The plug-in folder " + directory + " cannot be listed: check giod.plugin-dir.", e);
            }
        }
        return jars;
    }

    /** A class loader passes over a broken jar in silence. */
    private void classify(Path jar) {
        try (var opened = new JarFile(jar.toFile())) {
            JarEntry serviceFile = opened.getJarEntry(SERVICE_FILE);
            if (serviceFile != null) {
                plugins.put(jar, classNamesIn(opened.getInputStream(serviceFile).readAllBytes()));
            } else {
                libraries.add(jar.toUri().toURL());
                LOG.log(Level.INFO, "{0} has no {1}, so it serves only as a library.", jar, SERVICE_FILE);
            }
        } catch (IOException e) {
            skip(jar, "it is not a readable jar (" + e.getMessage() + "). Copy it again.");
        }
    }

    /** As {@code ServiceLoader} reads it, but that refuses a byte-order mark. */
    private static List<String> classNamesIn(byte[] serviceFile) {
        return new String(serviceFile, StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.replaceAll("\uFEFF|#.*", "").strip())
                .filter(line -> !line.isEmpty())
                .distinct()
                .toList();
    }

    /** The loader is never closed, since a driver call that hung may go on loading classes. */
    private void load(Path jar, List<String> classNames, Map<String, Driver> drivers) {
        var own = new HashMap<String, Driver>();
        try {
            var urls = new ArrayList<>(libraries);
            urls.add(0, jar.toUri().toURL());
            var loader = new URLClassLoader(jar.getFileName().toString(), urls.toArray(URL[]::new), api);
            for (String className : classNames) {
                Class<? extends Driver> type = loader.loadClass(className).asSubclass(Driver.class);
                Driver driver = type.getConstructor().newInstance();
                String name = driver.name();
                if (name.isBlank() || drivers.containsKey(name) || own.put(name, driver) != null) {
                    skip(
                            jar,
                            "its driver's name '" + name
                                    + "' is empty or taken. Remove the jar, or rename the driver.");
                    return;
                }
            }
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError | AssertionError e) {
            skip(jar, explain(e));
            return;
        }
        if (own.isEmpty()) {
            skip(jar, "its " + SERVICE_FILE + " is empty. Name the driver's class there.");
        }
        drivers.putAll(own);
    }

    private static String explain(Throwable failure) {
        if (failure instanceof ClassNotFoundException) {
            return "it lacks the class " + failure.getMessage() + ". Correct its " + SERVICE_FILE + ".";
        }
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        if (cause instanceof NoClassDefFoundError || cause instanceof ClassNotFoundException) {
            return "it needs the class " + String.valueOf(cause.getMessage()).replace('/', '.')
                    + ", and a plug-in sees only the JDK and the driver API. Put that library's jar beside it.";
        }
        return "its driver cannot be loaded (" + cause + "). Ask its maker for one that works with this giod.";
    }

    private void skip(Path jar, String why) {
        String sentence = "The plug-in " + jar.getFileName() + " was skipped: " + why;
        LOG.log(Level.WARNING, sentence);
        skipped.add(sentence);
    }
}
