package dev.giod.testing;

import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** An outside PostgreSQL as an operator has it: the system's own programs, with TLS, and users that are no admins. */
public final class SystemPostgres implements AutoCloseable {
    private static final String PASSWORD = "p@ss/w:rd #%?$(x)";

    private static SystemPostgres shared;

    private final Path folder = Scratch.folder("postgres");
    private final int port = Scratch.freePort();
    private final Path programs;

    /** @param making what makes its folder {@code data} */
    private SystemPostgres(String making) {
        programs = Path.of(Tool.run("pg_config", "--bindir"));
        Needs.that(Files.exists(programs.resolve("initdb")), "PostgreSQL's server");
        asItsOwner(making + """
                pg_ctl start --wait --log=log \
                  -o "-p %d -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c ssl=on -c fsync=off"
                """.formatted(port));
        Scratch.closeAtExit(this);
    }

    public static synchronized SystemPostgres shared() {
        if (shared == null) {
            Needs.tool("openssl");
            shared = new SystemPostgres("""
                    printf %s "$PGPASSWORD" >password
                    initdb --no-sync --username=postgres --pwfile=password --auth=scram-sha-256 --no-locale --encoding=UTF8
                    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost \
                      -addext subjectAltName=DNS:localhost -keyout data/server.key -out data/server.crt
                    """);
            shared.admin().sql("create role giod login createdb password '" + PASSWORD + "'");
        }
        return shared;
    }

    public TestDatabase newDatabase() {
        String name = Scratch.name("giod").replace('-', '_');
        admin().sql("create database " + name + " owner giod");
        return new TestDatabase("127.0.0.1", port, name, "giod", PASSWORD);
    }

    /** A hot standby that follows this server by streaming replication. */
    public SystemPostgres newStandby() {
        return new SystemPostgres("""
                pg_basebackup --host=127.0.0.1 --port=%d --username=postgres --pgdata=data --no-sync --checkpoint=fast \
                  --write-recovery-conf
                """.formatted(port));
    }

    public int port() {
        return port;
    }

    /** For the host {@code localhost}, and signed by itself. */
    public String certificate() {
        return Shell.run(Map.of("FILE", folder.resolve("data/server.crt").toString()), "cat \"$FILE\"") + "\n";
    }

    /** The environment that leads PostgreSQL's clients to that database. */
    public Map<String, String> clientsOf(TestDatabase database) {
        return Map.of(
                "PATH", programs + ":" + System.getenv("PATH"),
                "PGHOST", database.host(),
                "PGPORT", Integer.toString(port),
                "PGDATABASE", database.name(),
                "PGUSER", database.user(),
                "PGPASSWORD", database.password());
    }

    @Override
    public void close() {
        asItsOwner("! pg_ctl status || pg_ctl stop --mode=immediate");
    }

    public TestDatabase admin() {
        return new TestDatabase("127.0.0.1", port, "postgres", "postgres", PASSWORD);
    }

    /** PostgreSQL refuses to run as root. */
    private void asItsOwner(String script) {
        Shell.run(
                Map.of(
                        "PATH",
                        programs + ":" + System.getenv("PATH"),
                        "FOLDER",
                        folder.toString(),
                        "SCRIPT",
                        script,
                        "PGPASSWORD",
                        PASSWORD),
                """
                cd "$FOLDER"
                export PGDATA=$FOLDER/data
                if ((EUID)); then sh -ec "$SCRIPT"; else unshare --user sh -ec "$SCRIPT"; fi
                """);
    }
}
