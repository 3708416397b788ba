package dev.giod.engine.kit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.driver.Driver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The driver that the manual points to. Its own test puts it through the kit. */
class DocumentedDriverTest {
    private static final Path MAIN = Path.of("../examples/driver/src/main");
    private static final Path SOURCE = MAIN.resolve("java/example/FileDriver.java");

    @Test
    void hasFewerThan60LinesOfCode() throws IOException {
        assertThat(Files.readAllLines(SOURCE).stream().filter(line -> !line.isBlank()))
                .hasSizeLessThan(60);
    }

    @Test
    void isFoundInThePlugInFolder(@TempDir Path plugins, @TempDir Path directory) throws Exception {
        Path classes = plugins.resolve("classes");
        Path library = Path.of(
                Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        run(
                "javac",
                "-proc:none",
                "-cp",
                library.toString(),
                "-d",
                classes.toString(),
                SOURCE.toString(),
                SOURCE.resolveSibling("GpioDriver.java").toString());
        String jar = plugins.resolve("file-driver.jar").toString();
        run("jar", "cf", jar, "-C", classes.toString(), ".", "-C", MAIN + "/resources", "META-INF/services");
        Path image = Files.write(directory.resolve("image"), new byte[100_000]);

        try (var engine = new TestEngine(TestEngine.builder(directory).pluginDirectory(plugins))) {
            engine.bind(engine.register("file", Map.of("path", image.toString())))
                    .write(1, new byte[] {7})
                    .expectAck();

            assertThat(engine.engine().drivers()).contains("file", "gpio", "memory", "pipe");
            assertThat(Files.readAllBytes(image)).startsWith(0, 7, 0);
        }
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
