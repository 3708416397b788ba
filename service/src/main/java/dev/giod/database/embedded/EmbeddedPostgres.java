package dev.giod.database.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.home.DataDirectory;
import dev.giod.start.StartRefused;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A real PostgreSQL in the data directory: durable, on the loopback address, and behind a generated password.
 *
 * <p>The binaries are zonky's, but not its launcher, which is made for tests: that one turns fsync off, trusts every
 * local user and outlives a killed JVM.
 */
public final class EmbeddedPostgres implements AutoCloseable {
    public static final String USER = "giod";

    private static final Logger log = LoggerFactory.getLogger(EmbeddedPostgres.class);
    private static final String PASSWORD_FILE = "postgresql.password";
    private static final Duration MAX_STOP = Duration.ofSeconds(60);
    private static final Duration RESTART_DELAY = Duration.ofSeconds(1);

    /**
     * Starts the server, says so, and stops it when its own input ends, which happens however the JVM dies. It ignores
     * a terminal's Ctrl-C, so that the database outlasts giod's graceful stop.
     */
    private static final String KEEPER = """
            trap '' INT TERM HUP PIPE
            "$1" start --silent --wait --timeout=600 --pgdata="$PGDATA" --log="$2" -o "$3" </dev/null >/dev/null 2>&1 || exit
            echo started
            read -r _
            exec "$1" stop --silent --wait --mode=fast
            """;

    private final Path programs;
    private final Path cluster;
    private final Path logFile;
    private final String password;
    private final int port;
    private @Nullable Process keeper;
    private @Nullable String lastFailure;
    private boolean closed;

    private EmbeddedPostgres(DataDirectory home, Path programs) throws IOException {
        this.programs = programs;
        cluster = home.path().resolve("postgresql");
        logFile = home.path().resolve("postgresql.log");
        password = home.remember(PASSWORD_FILE, () -> UUID.randomUUID().toString());
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
    }

    /** Returns once it takes connections. The programs are kept under {@code programsParent}. */
    public static EmbeddedPostgres start(DataDirectory home, Path programsParent) {
        try {
            var server = new EmbeddedPostgres(home, PostgresBinaries.unpackInto(programsParent));
            server.createCluster();
            server.keepLastLog();
            server.launch();
            return server;
        } catch (IOException e) {
            throw new StartRefused(
                    "The embedded PostgreSQL did not start (" + reason(e, home.path())
                            + "): fix that, or set spring.r2dbc.url to a database of your own.",
                    e);
        }
    }

    public int port() {
        return port;
    }

    public String password() {
        return password;
    }

    private void createCluster() throws IOException {
        if (!Files.isDirectory(cluster)) {
            Path draft = Drafts.beside(cluster);
            run(
                    program("initdb"),
                    "--pgdata=" + draft,
                    "--username=" + USER,
                    "--pwfile=" + cluster.resolveSibling(PASSWORD_FILE),
                    "--auth=scram-sha-256",
                    "--encoding=UTF8",
                    "--no-locale",
                    "--data-checksums");
            DataDirectory.publish(draft, cluster);
        }
    }

    private synchronized void launch() throws IOException {
        stopOrphan();
        Postmaster.forgetStranger(cluster);
        Files.deleteIfExists(logFile);
        // At the default level, every bind that is refused would be logged as an error.
        String options = "-p " + port + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=on"
                + " -c synchronous_commit=on -c full_page_writes=on -c log_checkpoints=off -c log_min_messages=log"
                + " -c jit=off";
        Process started = command("sh", "-c", KEEPER, "giod-postgresql", program("pg_ctl"), logFile.toString(), options)
                .start();
        String answer = started.inputReader(UTF_8).readLine();
        if (!"started".equals(answer)) {
            started.getOutputStream().close();
            throw new IOException(
                    answer != null
                            ? answer
                            : reasonIn(Files.exists(logFile) ? new String(Files.readAllBytes(logFile), UTF_8) : ""));
        }
        keeper = started;
        lastFailure = null;
        Postmaster.named(cluster)
                .ifPresentOrElse(server -> server.onExit().thenRun(this::restartSoon), this::restartSoon);
    }

    private void keepLastLog() throws IOException {
        if (Files.exists(logFile)) {
            DataDirectory.publish(logFile, logFile.resolveSibling("postgresql.log.1"));
        }
    }

    private void stopOrphan() throws IOException {
        if (Postmaster.of(cluster).isPresent()) {
            try {
                run(program("pg_ctl"), "stop", "--wait", "--mode=fast");
            } catch (IOException e) {
                // It may have ended by itself in between, as it does when its JVM has just been killed.
                if (Postmaster.of(cluster).isPresent()) {
                    throw e;
                }
            }
        }
    }

    private void restartSoon() {
        CompletableFuture.delayedExecutor(RESTART_DELAY.toMillis(), TimeUnit.MILLISECONDS)
                .execute(this::restart);
    }

    /** Tries for as long as it takes. The log of the server that died is kept, and each new reason is told once. */
    private synchronized void restart() {
        if (closed) {
            return;
        }
        try {
            if (lastFailure == null) {
                log.warn("The embedded PostgreSQL has stopped, and is being started again");
                dismissKeeper();
                keepLastLog();
            }
            launch();
        } catch (IOException e) {
            String reason = reason(e, cluster);
            if (!reason.equals(lastFailure)) {
                log.warn("The embedded PostgreSQL did not start, and is tried each second: {}", reason);
            }
            lastFailure = reason;
            restartSoon();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            dismissKeeper();
        } catch (IOException e) {
            log.warn("The embedded PostgreSQL did not stop: {}", e.getMessage());
        }
    }

    private void dismissKeeper() throws IOException {
        if (keeper != null) {
            keeper.getOutputStream().close();
            keeper.onExit()
                    .completeOnTimeout(keeper, MAX_STOP.toSeconds(), TimeUnit.SECONDS)
                    .join();
        }
    }

    private void run(String... words) throws IOException {
        Process process = command(words).start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(reasonIn(output));
        }
    }

    /** PostgreSQL refuses to run as root. In a user namespace of its own it is nobody, yet owns root's files. */
    private ProcessBuilder command(String... words) {
        var command = new ArrayList<>(
                System.getProperty("user.name").equals("root") && onPath("unshare")
                        ? List.of("unshare", "--user")
                        : List.<String>of());
        command.addAll(List.of(words));
        var builder = new ProcessBuilder(command).directory(programs.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("PGDATA", cluster.toString());
        builder.environment().put("LC_ALL", "C");
        return builder;
    }

    private static boolean onPath(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(":", -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    /** On a full disk PostgreSQL cannot even log why it failed. Its own lines begin with a time and a process. */
    private static String reason(IOException failure, Path folder) {
        return DiskReserve.isFull(folder)
                ? "the disk under " + folder + " is full"
                : String.valueOf(failure.getMessage()).replaceFirst("^.*?\\[\\d+] ", "");
    }

    private static String reasonIn(String output) {
        if (output.startsWith("unshare:")) {
            return "it cannot run as root here, so run giod as an ordinary user";
        }
        List<String> lines = output.lines().filter(line -> !line.isBlank()).toList();
        return lines.stream()
                .filter(line -> line.matches(".*(FATAL|PANIC|error).*"))
                .findFirst()
                .orElse(lines.isEmpty() ? "it gave no reason" : lines.get(lines.size() - 1));
    }

    private String program(String name) {
        return programs.resolve(name).toString();
    }
}
