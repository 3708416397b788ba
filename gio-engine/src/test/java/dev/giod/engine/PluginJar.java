package dev.giod.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/** Compiles one class against all that this test sees, and packs it. */
final class PluginJar {
    private PluginJar() {}

    static Path compile(Path jar, String className, String source, Path... more) throws IOException {
        Path classes = Files.createDirectories(jar.resolveSibling(jar.getFileName() + ".classes"));
        Path file = Files.writeString(classes.resolve(className + ".java"), source);
        var classPath = new StringBuilder(System.getProperty("java.class.path"));
        for (Path folder : more) {
            classPath.append(File.pathSeparator).append(folder);
        }
        run("javac", "-proc:none", "-cp", classPath.toString(), "-d", classes.toString(), file.toString());
        return classes;
    }

    /** With no text for its service file, the jar is a library. */
    static void pack(Path jar, Path classes, String... serviceFile) throws IOException {
        for (String text : serviceFile) {
            Path services = Files.createDirectories(classes.resolve("META-INF/services"));
            Files.writeString(services.resolve("dev.giod.engine.driver.Driver"), text);
        }
        run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
