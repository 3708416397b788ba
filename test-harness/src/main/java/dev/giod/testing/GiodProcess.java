package dev.giod.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A real {@code bin/giod} process, for *IT tests. Settings are given as {@code name=value}. */
public final class GiodProcess implements AutoCloseable {
    public static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    /** A test's process is gone before most of the JVM's work for a long life would pay. Tests in the JVM verify the classes. */
    public static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:Tier3InvocationThreshold=1000"
            + " -XX:Tier3MinInvocationThreshold=500 -XX:Tier3CompileThreshold=5000"
            + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote -Dspring.backgroundpreinitializer.ignore=true";

    private static final Duration MAX_WAIT = Duration.ofMinutes(4);

    private static final Pattern ERROR = Pattern.compile("(?m)^.* ERROR .*(\\n(?!\\d{4}-).*){0,12}");

    private final Map<String, String> settings;
    private final Map<String, String> environment = new HashMap<>(Map.of("JAVA_OPTS", QUICK_START));
    private final Path logs = Scratch.folder("logs");
    private Path checkout = CHECKOUT;
    private Path workingFolder = Path.of(".");
    private Path log;
    private ClassArchive classes;
    private volatile Process process;

    private GiodProcess(Map<String, String> settings) {
        this.settings = settings;
        Scratch.closeAtExit(this);
    }

    /** A node on that database, with the settings of every test node. It does not run until it is started. */
    public static GiodProcess on(TestDatabase database, String... settings) {
        return new GiodProcess(TestSettings.of(database, settings));
    }

    /** A node as a newcomer has it: an embedded database, a generated token, and only a port and a folder set. */
    public static GiodProcess plain(String... settings) {
        var all = new HashMap<String, String>();
        all.put("server.port", Integer.toString(Scratch.freePort()));
        all.put("giod.data-dir", Scratch.folder("home").resolve("data dir").toString());
        TestSettings.override(all, settings);
        return new GiodProcess(all);
    }

    public GiodProcess withEnvironment(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Its next start runs the giod of that checkout. */
    public GiodProcess from(Path other) {
        checkout = other;
        return this;
    }

    public GiodProcess inFolder(Path folder) {
        workingFolder = folder;
        return this;
    }

    public GiodProcess withSettings(String... changed) {
        TestSettings.override(settings, changed);
        return this;
    }

    /** Starts it, for the first time or again, and waits until it is ready. */
    public GiodProcess start() {
        return launch().awaitReady();
    }

    /** Starts it and does not wait, so that several can start at once. */
    public GiodProcess launch() {
        var command = new ArrayList<>(List.of(checkout.resolve("bin/giod").toString()));
        settings.forEach((name, value) -> command.add("--" + name + "=" + value));
        if (!checkout.equals(CHECKOUT)) {
            // The last release refuses settings that are newer than it is.
            command.removeIf(argument -> argument.matches("--giod\\.(images|programs)\\..*"));
        }
        log = logs.resolve(Scratch.name("run"));
        var builder = new ProcessBuilder(command)
                .directory(workingFolder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        try {
            if (checkout.equals(CHECKOUT) && environment.get("JAVA_OPTS").contains(QUICK_START)) {
                classes = new ClassArchive();
                builder.environment().merge("JAVA_OPTS", classes.flags(), String::concat);
            }
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    public GiodProcess awaitReady() {
        await().atMost(MAX_WAIT).until(() -> !process.isAlive() || output().contains("\nTry: "));
        noteStart(process.isAlive());
        assertThat(output()).as("the output of a start").contains("giod is ready at ");
        return this;
    }

    /** Waits for it to end by itself, and returns its exit status. */
    public int awaitExit() {
        noteStart(output().contains("giod is ready at "));
        return process.onExit()
                .orTimeout(MAX_WAIT.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** {@code kill -9}. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** SIGTERM, and waits for the graceful stop. */
    public void stop() {
        process.destroy();
        awaitExit();
    }

    public void freeze() {
        signal("-STOP");
    }

    public void thaw() {
        signal("-CONT");
    }

    public boolean isAlive() {
        return process != null && process.isAlive();
    }

    public long pid() {
        return process.pid();
    }

    /** All that its latest run has printed. */
    public String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What its latest run has logged as errors, each with the first lines of its stack trace. */
    public List<String> errors() {
        return ERROR.matcher(output()).results().map(MatchResult::group).toList();
    }

    public String url() {
        return "http://127.0.0.1:" + settings.get("server.port");
    }

    public String name() {
        return settings.get("giod.node.name");
    }

    public Path dataDirectory() {
        return Path.of(settings.get("giod.data-dir"));
    }

    /** A client with the admin token. */
    public Api api() {
        try {
            String given = settings.get("giod.admin-token");
            return new Api(
                    url(),
                    given != null
                            ? given
                            : Files.readString(dataDirectory().resolve("admin.token"))
                                    .strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        if (isAlive()) {
            kill();
        }
    }

    private void noteStart(boolean ready) {
        try {
            if (classes != null) {
                classes.afterStart(ready);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void signal(String signal) {
        Shell.run("kill " + signal + " " + process.pid());
    }
}
