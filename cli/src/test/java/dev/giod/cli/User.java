package dev.giod.cli;

import dev.giod.testing.Api;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Scratch;
import dev.giod.testing.TcpProxy;
import dev.giod.testing.TestNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Someone with a home folder, and {@code bin/gioctl} on the path, who types lines into bash. */
final class User {
    private static final Path BIN = GiodProcess.CHECKOUT.resolve("bin");
    private static final Path CACHE = Scratch.folder("cache");

    static {
        // The first command archives its classes, which tests that run side by side would each do again.
        new User().run("gioctl --version").expect(0);
    }

    private final Path home = Scratch.folder("home");
    private final Map<String, String> environment = new HashMap<>(Map.of(
            "HOME", home.toString(),
            "PATH", BIN + ":" + System.getenv("PATH"),
            "JAVA_HOME", System.getProperty("java.home"),
            "XDG_CACHE_HOME", CACHE.toString(),
            "TERM", "xterm"));

    static User of(Api api) {
        return new User().with("GIOD_URL", api.url()).with("GIOD_TOKEN", api.token());
    }

    /** An admin of the shared node, behind that proxy. */
    static User behind(TcpProxy proxy) {
        return of(new Api("http://127.0.0.1:" + proxy.port(), Api.ADMIN_TOKEN));
    }

    static TcpProxy newProxy() {
        return new TcpProxy("127.0.0.1", TestNode.shared().port());
    }

    User with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    Path file(String name) {
        return home.resolve(name);
    }

    /** The line is a format string, and runs in the home folder with no input. */
    Job run(String line, Object... arguments) {
        return start(line, arguments).endInput().finish();
    }

    Job start(String line, Object... arguments) {
        // Once a node in this JVM has opened a serial port, jSerialComm has made its children ignore SIGHUP.
        var builder = new ProcessBuilder(
                "env", "--default-signal", "bash", "-o", "pipefail", "-c", line.formatted(arguments));
        builder.environment().clear();
        builder.environment().putAll(environment);
        return new Job(builder.directory(home.toFile()));
    }
}
