package dev.giod.deploy.promise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.deploy.testing.Texts;
import dev.giod.testing.Scratch;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/** The last release's own example driver, made to want a password, and compiled against that release's engine. */
final class ReleasedPlugin {
    static final String PASSWORD = "open-sesame";

    private ReleasedPlugin() {}

    /** Returns a plug-in folder that holds the driver {@code file}. */
    static Path folderFor(Path release) {
        Path main = release.resolve("examples/driver/src/main");
        String source = Texts.read(main.resolve("java/example/FileDriver.java"))
                .replace(
                        "config.allowOnly(\"path\").text(\"path\")",
                        "config.text(config.text(\"password\").equals(\"" + PASSWORD + "\") ? \"path\" : \"login\")");
        assertThat(source).contains(PASSWORD);
        Path classes = Scratch.folder("classes");
        Path plugins = Scratch.folder("plugins");
        String file = Texts.write(classes.resolve("FileDriver.java"), source).toString();
        run("javac", "-proc:none", "-cp", release + "/gio-engine/target/classes", "-d", classes.toString(), file);
        run("jar", "cf", plugins + "/file.jar", "-C", classes.toString(), "example", "-C", main + "/resources", ".");
        return plugins;
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
