package dev.giod.testing;

import dev.giod.database.embedded.EmbeddedPostgres;
import dev.giod.home.DataDirectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * A database on the JVM's one PostgreSQL server. That server is a container where an engine answers and the embedded
 * one otherwise; {@code -Dtest.database=container} or {@code embedded} decides it.
 */
public record TestDatabase(String host, int port, String name, String user, String password) {
    private static TestDatabase server;
    private static TestDatabase migrated;

    /** A new database for a node. It is a copy of a migrated one, which saves each node those steps. */
    public static synchronized TestDatabase fresh() {
        if (migrated == null) {
            migrated = empty();
            Flyway.configure()
                    .dataSource(migrated.jdbcUrl(), migrated.user, migrated.password)
                    .locations("db/migration", "db/functions")
                    .placeholderReplacement(false)
                    .load()
                    .migrate();
        }
        return create(" template " + migrated.name);
    }

    /** A new database with nothing in it. */
    public static TestDatabase empty() {
        return create("");
    }

    private static synchronized TestDatabase create(String options) {
        if (server == null) {
            server = usesContainer() ? startContainer() : of(startEmbedded(Scratch.folder("database")));
        }
        String name = Scratch.name("test").replace('-', '_');
        server.sql("create database " + name + options);
        return new TestDatabase(server.host, server.port, name, server.user, server.password);
    }

    /** A server of a test's own, for one that must kill it. */
    public static EmbeddedPostgres startEmbedded(Path folder) {
        var home = new DataDirectory(folder);
        var postgres = EmbeddedPostgres.start(home, Scratch.cache());
        Scratch.closeAtExit(postgres);
        return postgres;
    }

    public static TestDatabase of(EmbeddedPostgres postgres) {
        return new TestDatabase("127.0.0.1", postgres.port(), "postgres", EmbeddedPostgres.USER, postgres.password());
    }

    /** A proxy to the server. Give {@link #through} of it to the node that is to be cut off. */
    public TcpProxy proxy() {
        return new TcpProxy(host, port);
    }

    public TestDatabase through(TcpProxy proxy) {
        return new TestDatabase("127.0.0.1", proxy.port(), name, user, password);
    }

    public Map<String, String> settings() {
        return Map.of(
                "spring.r2dbc.url", "r2dbc:postgresql://" + host + ":" + port + "/" + name,
                "spring.r2dbc.username", user,
                "spring.r2dbc.password", password);
    }

    /** Runs one statement with {@code ?} for its arguments, and returns the first column of its rows as text. */
    public List<String> sql(String statement, Object... arguments) {
        try (Connection connection = connect();
                PreparedStatement prepared = connection.prepareStatement(statement)) {
            for (int i = 0; i < arguments.length; i++) {
                prepared.setObject(i + 1, arguments[i]);
            }
            var column = new ArrayList<String>();
            if (prepared.execute()) {
                for (ResultSet rows = prepared.getResultSet(); rows.next(); ) {
                    column.add(rows.getString(1));
                }
            }
            return column;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(jdbcUrl(), user, password);
    }

    public String jdbcUrl() {
        return "jdbc:postgresql://" + host + ":" + port + "/" + name;
    }

    private static boolean usesContainer() {
        return switch (System.getProperty("test.database", "auto")) {
            case "container" -> true;
            case "embedded" -> false;
            case "auto" -> mayHaveEngine() && DockerClientFactory.instance().isDockerAvailable();
            default -> throw new IllegalArgumentException("test.database must be auto, container or embedded");
        };
    }

    /** Testcontainers takes seconds to find that there is none. */
    private static boolean mayHaveEngine() {
        Path home = Path.of(System.getProperty("user.home"));
        return System.getenv("DOCKER_HOST") != null
                || Files.exists(Path.of("/var/run/docker.sock"))
                || Files.exists(home.resolve(".docker/run/docker.sock"))
                || Files.exists(home.resolve(".testcontainers.properties"));
    }

    private static TestDatabase startContainer() {
        var container = new PostgreSQLContainer("postgres:17.5-alpine");
        container.start();
        Scratch.closeAtExit(container);
        return new TestDatabase(
                container.getHost(),
                container.getFirstMappedPort(),
                container.getDatabaseName(),
                container.getUsername(),
                container.getPassword());
    }
}
