package dev.giod.database;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestDatabase;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Debian's PgBouncer in front of one database, with no setting but where things are and how to log in. */
final class PgBouncer implements AutoCloseable {
    private final TestDatabase behind;
    private final int port = Scratch.freePort();
    private final Process process;

    PgBouncer(TestDatabase behind) throws IOException {
        this.behind = behind;
        Path folder = Scratch.folder("pgbouncer");
        Files.writeString(folder.resolve("users"), "\"%s\" \"%s\"\n".formatted(behind.user(), behind.password()));
        Files.writeString(folder.resolve("pgbouncer.ini"), """
                [databases]
                * = host=%s port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = users
                """.formatted(behind.host(), behind.port(), port));
        var command = new ArrayList<>(List.of(Needs.tool("pgbouncer").toString(), "pgbouncer.ini"));
        if (System.getProperty("user.name").equals("root")) {
            // It refuses to run as root.
            command.addAll(0, List.of("unshare", "--user"));
        }
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        Scratch.closeAtExit(this);
        Lab.eventually().ignoreExceptions().untilAsserted(() -> new Socket("127.0.0.1", port).close());
    }

    TestDatabase front() {
        return new TestDatabase("127.0.0.1", port, behind.name(), behind.user(), behind.password());
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
