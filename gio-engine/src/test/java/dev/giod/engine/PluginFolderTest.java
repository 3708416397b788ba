package dev.giod.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginFolderTest {
    /** A driver that opens nothing, and says whether it sees the class in its config. */
    private static final String LOOKER = """
            import dev.giod.engine.driver.*;
            public class Looker implements Driver {
                public String name() { return %s; }
                public Device open(Config config, DeviceContext context) {
                    try {
                        Class.forName(config.text("class"));
                        throw new ConfigException("seen");
                    } catch (ClassNotFoundException e) {
                        throw new ConfigException("unseen");
                    }
                }
            }""";

    @TempDir
    Path plugins;

    @TempDir
    Path directory;

    @Test
    void eachPlugInSeesTheJdkTheDriverApiAndTheLibrariesButNoOtherPlugIn() throws IOException {
        Path library = PluginJar.compile(
                plugins.resolve("library.jar"),
                "Names",
                "public class Names { static String first; public static String first(String name) { return first == null ? first = name : first; } }");
        PluginJar.pack(plugins.resolve("library.jar"), library);
        addLooker("a.jar", "Names.first(getClass().getClassLoader().getName())", library);
        Files.copy(plugins.resolve("a.jar"), plugins.resolve("b.jar"));

        try (TestEngine engine = start()) {
            assertThat(engine.engine().drivers()).contains("a.jar", "b.jar");
            assertThat(List.of(
                            "java.sql.Date",
                            "java.net.http.HttpClient",
                            "dev.giod.engine.driver.Host",
                            "dev.giod.engine.channel.Status",
                            "dev.giod.engine.diagnostics.TestReport",
                            "dev.giod.engine.console.Line$Dialer"))
                    .allSatisfy(name -> assertThat(engine.refusal("a.jar", Map.of("class", name)))
                            .hasMessage("seen"));
            assertThat(List.of(
                            "com.sun.jna.Native",
                            "io.netty.buffer.ByteBuf",
                            "dev.giod.engine.Engine",
                            "dev.giod.engine.region.Regions",
                            "dev.giod.engine.drivers.tcp.TcpDriver",
                            "dev.giod.engine.console.ConsoleLog",
                            "dev.giod.engine.console.Cursor"))
                    .allSatisfy(name -> assertThat(engine.refusal("a.jar", Map.of("class", name)))
                            .hasMessage("unseen"));
        }
    }

    @Test
    void aBadJarIsSkippedAndNamedWhereItsDriverIsMissed() throws IOException {
        Files.writeString(plugins.resolve("broken.jar"), "not a jar");
        Path good = addLooker("good.jar", "\"good\"");
        PluginJar.pack(plugins.resolve("twin.jar"), good, "Looker");
        PluginJar.pack(plugins.resolve("empty.jar"), good, "");
        PluginJar.pack(plugins.resolve("misspelt.jar"), good, "Loker");
        addLooker("needy.jar", "com.sun.jna.Platform.ARCH");
        addLooker("nameless.jar", "null");
        addLooker("usurper.jar", "\"memory\"");
        byte[] future = Files.readAllBytes(good.resolve("Looker.class"));
        future[6] = 1;
        Files.write(good.resolve("Looker.class"), future);
        PluginJar.pack(plugins.resolve("future.jar"), good, "Looker");

        try (TestEngine engine = start()) {
            engine.register("memory", Map.of("sizeBytes", 512));

            assertThat(engine.engine().drivers())
                    .containsExactly("command", "disk", "good", "http", "memory", "pipe", "serial", "snmp", "tcp");
            assertThat(engine.refusal("needy", Map.of()))
                    .hasMessageContainingAll(
                            "broken.jar was skipped: it is not a readable jar",
                            "twin.jar was skipped: its driver's name 'good'",
                            "usurper.jar was skipped: its driver's name 'memory'",
                            "needy.jar was skipped: it needs the class com.sun.jna.Platform",
                            "empty.jar was skipped",
                            "misspelt.jar was skipped",
                            "nameless.jar was skipped",
                            "future.jar was skipped");
        }
    }

    @Test
    void readsAServiceFileThatWindowsSaved() throws IOException {
        PluginJar.pack(
                plugins.resolve("saved.jar"), addLooker("saved.jar", "\"saved\""), "\uFEFFLooker # ours\r\n\r\n");

        try (TestEngine engine = start()) {
            assertThat(engine.engine().drivers()).contains("saved");
        }
    }

    private Path addLooker(String jar, String name, Path... libraries) throws IOException {
        Path classes = PluginJar.compile(plugins.resolve(jar), "Looker", LOOKER.formatted(name), libraries);
        PluginJar.pack(plugins.resolve(jar), classes, "Looker");
        return classes;
    }

    private TestEngine start() {
        return new TestEngine(TestEngine.builder(directory).pluginDirectory(plugins));
    }
}
