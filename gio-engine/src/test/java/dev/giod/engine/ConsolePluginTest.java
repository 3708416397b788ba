package dev.giod.engine;

import static dev.giod.engine.console.Board.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.console.Board;
import dev.giod.engine.console.ConsoleLog;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsolePluginTest {
    /** A line that echoes, and is lost at a "!". Its serial number is in a file. */
    private static final String ECHO = """
            import dev.giod.engine.console.*;
            import dev.giod.engine.driver.*;
            import java.io.IOException;
            import java.nio.ByteBuffer;
            import java.nio.file.*;
            import java.util.*;
            import java.util.concurrent.*;

            public class Echo implements Driver {
                public String name() { return "echo"; }
                public List<TestRules> testRules() { return ConsoleDevice.TEST_RULES; }
                public Device open(Config config, DeviceContext context) throws IOException {
                    Path serial = Path.of(config.allowOnly("serial", ConsoleDevice.LOG_BYTES).text("serial"));
                    return ConsoleDevice.open(config, context, () -> new Wire(
                            new Identity(Files.readString(serial), null, null, 0, null),
                            new ConcurrentLinkedQueue<>(), new Semaphore(0)));
                }

                record Wire(Identity identity, Queue<Byte> bytes, Semaphore news) implements Line {
                    public boolean await(boolean forRoom, int timeoutMillis) throws IOException {
                        try {
                            news.tryAcquire(timeoutMillis, TimeUnit.MILLISECONDS);
                            return forRoom;
                        } catch (InterruptedException e) {
                            throw new IOException(e);
                        }
                    }
                    public void wake() { news.release(); }
                    public void read(ByteBuffer into) throws IOException {
                        if (bytes.contains((byte) '!')) { throw new IOException("The wire is cut."); }
                        while (into.hasRemaining() && !bytes.isEmpty()) { into.put(bytes.remove()); }
                    }
                    public void write(ByteBuffer from) {
                        while (from.hasRemaining()) { bytes.add(from.get()); }
                        wake();
                    }
                    public String check() { return "it echoes"; }
                    public void close() {}
                }
            }""";

    @Test
    void getsALogTestsAndReconnectionToTheSameBoardOnly(@TempDir Path plugins, @TempDir Path directory)
            throws IOException {
        Path jar = plugins.resolve("echo.jar");
        PluginJar.pack(jar, PluginJar.compile(jar, "Echo", ECHO), "Echo");
        Path serial = Files.writeString(directory.resolve("serial"), "A1");

        try (var engine = new TestEngine(TestEngine.builder(directory).pluginDirectory(plugins))) {
            Region region = engine.register("echo", Map.of("serial", serial.toString()));
            TestClient holder = engine.bind(region);
            holder.write(0, ascii("hello")).expectAck();
            assertThat(holder.readFully(5)).isEqualTo(ascii("hello"));
            assertThat(region.capability(ConsoleLog.class).orElseThrow().end()).isEqualTo(5);
            assertThat(holder.diagnose(0, Map.of()).expectAck().report().message())
                    .contains("it echoes");

            Files.writeString(serial, "B2");
            holder.write(0, ascii("!")).expectAck();
            Board.soon().until(() -> region.condition().reason().contains("serial number is B2, not A1"));

            Files.writeString(serial, "A1");
            holder.write(0, ascii("again")).expectAck();
            assertThat(holder.readFully(5)).isEqualTo(ascii("again"));
        }
    }
}
