package dev.giod.engine.console;

import static org.awaitility.Awaitility.await;

import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.TestClient;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** The far end of a real pseudo-terminal, which socat makes and links to. */
public final class Board implements AutoCloseable {
    public static final String ALL_PSEUDO_TERMINALS = "/dev/pts/*";

    private final Process socat;
    private final Path link;

    private Board(Path link, String farEnd) throws IOException {
        this.link = link;
        Needs.that(Files.isDirectory(Path.of("/dev/pts")), "Linux's pseudo-terminals");
        socat = new ProcessBuilder(Needs.tool("socat").toString(), "-b1024", "pty,rawer,link=" + link, farEnd)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        soon().until(() -> Files.exists(link));
    }

    public static Board at(Path link) throws IOException {
        return new Board(link, "stdio");
    }

    public static Board echoingAt(Path link) throws IOException {
        return new Board(link, "pipe");
    }

    public static ConditionFactory soon() {
        return await().atMost(TestClient.PATIENCE).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(5));
    }

    public static byte[] allValues() {
        var bytes = new byte[256];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) i;
        }
        return bytes;
    }

    public static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    public String path() {
        return link.toString();
    }

    public void print(String text) throws IOException {
        print(ascii(text));
    }

    public void print(byte[] bytes) throws IOException {
        socat.getOutputStream().write(bytes);
        socat.getOutputStream().flush();
    }

    public byte[] receive(int length) throws IOException {
        return socat.getInputStream().readNBytes(length);
    }

    /** The port's settings, as stty prints them. */
    public String settings() throws IOException {
        return new String(
                new ProcessBuilder("stty", "-a", "-F", path())
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                StandardCharsets.UTF_8);
    }

    /** The link goes first, so that it never leads to a number which another program has been given since. */
    @Override
    public void close() throws IOException {
        if (socat.isAlive()) {
            Files.deleteIfExists(link);
            socat.destroyForcibly().onExit().join();
        }
    }
}
