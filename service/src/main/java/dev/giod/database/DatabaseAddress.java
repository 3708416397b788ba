package dev.giod.database;

import static io.r2dbc.spi.ConnectionFactoryOptions.DATABASE;
import static io.r2dbc.spi.ConnectionFactoryOptions.DRIVER;
import static io.r2dbc.spi.ConnectionFactoryOptions.HOST;
import static io.r2dbc.spi.ConnectionFactoryOptions.PASSWORD;
import static io.r2dbc.spi.ConnectionFactoryOptions.PORT;
import static io.r2dbc.spi.ConnectionFactoryOptions.SSL;
import static io.r2dbc.spi.ConnectionFactoryOptions.USER;

import dev.giod.start.StartRefused;
import io.r2dbc.postgresql.PostgresqlConnectionFactory;
import io.r2dbc.postgresql.PostgresqlConnectionFactoryProvider;
import io.r2dbc.postgresql.api.PostgresqlConnection;
import io.r2dbc.spi.ConnectionFactory;
import io.r2dbc.spi.ConnectionFactoryMetadata;
import io.r2dbc.spi.ConnectionFactoryOptions;
import io.r2dbc.spi.Option;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;
import reactor.core.publisher.Mono;
import reactor.netty.resources.LoopResources;

/** Where the database is. One R2DBC URL gives both the service's connections and the JDBC ones that Flyway needs. */
final class DatabaseAddress {
    private static final int DEFAULT_PORT = 5432;
    private static final List<String> SCHEMA_OPTIONS = List.of("schema", "currentSchema");
    private static final Set<String> DRIVERS = Set.of("postgresql", "postgres");

    /** Not shorter than the JVM takes for its first connection on a slow board. */
    private static final int LOGIN_TIMEOUT_SECONDS = 15;

    /** Few, so that each wakes once for several answers. */
    private static final LoopResources LOOPS = StartupMessage.amendedOn(
            LoopResources.create("database", Math.max(1, Runtime.getRuntime().availableProcessors() / 2), true));

    private final ConnectionFactoryOptions options;

    private DatabaseAddress(ConnectionFactoryOptions options) {
        this.options = options;
    }

    static DatabaseAddress of(String url, @Nullable String username, @Nullable String password) {
        ConnectionFactoryOptions given = parse(url);
        var options = given.mutate();
        if (!given.hasOption(USER)) {
            if (username == null || username.isEmpty()) {
                throw new StartRefused("The database needs a user: set spring.r2dbc.username.");
            }
            options.option(USER, username);
        }
        if (!given.hasOption(PASSWORD) && password != null) {
            options.option(PASSWORD, password);
        }
        // libpq and JDBC spell these in lower case, and ignoring them would drop TLS without a word.
        for (String name : Set.of("sslMode", "sslRootCert", "sslCert", "sslKey", "sslPassword")) {
            Object value = given.getValue(Option.valueOf(name.toLowerCase(Locale.ROOT)));
            if (value != null) {
                options.option(Option.valueOf(name), value);
            }
        }
        return new DatabaseAddress(options.build());
    }

    private static ConnectionFactoryOptions parse(String url) {
        // The message never repeats the URL, which may hold a password.
        String advice = "The setting spring.r2dbc.url must look like r2dbc:postgresql://HOST:5432/DATABASE.";
        try {
            var options = ConnectionFactoryOptions.parse(url.strip().replaceFirst("^(r2dbcs?):pool:", "$1:"));
            if (DRIVERS.contains(String.valueOf(options.getValue(DRIVER)))
                    && options.hasOption(HOST)
                    && options.hasOption(DATABASE)) {
                return options;
            }
        } catch (IllegalArgumentException e) {
            throw new StartRefused(advice);
        }
        throw new StartRefused(advice);
    }

    /** The server ends a statement or a transaction that outlasts the time-out, so a frozen node holds no lock. */
    ConnectionFactory connectionFactory(Duration timeout) {
        var session = new HashMap<String, String>();
        session.put("statement_timeout", Long.toString(timeout.toMillis()));
        session.put("idle_in_transaction_session_timeout", Long.toString(timeout.toMillis()));
        // The functions read after they lock, which needs a new snapshot for each statement.
        session.put("default_transaction_isolation", "read committed");
        // Compiling takes longer than any statement here runs.
        session.put("jit", "off");
        var driver = new PostgresqlConnectionFactory(PostgresqlConnectionFactoryProvider.builder(withoutSchema())
                .applicationName("giod")
                .connectTimeout(timeout)
                .tcpKeepAlive(true)
                .loopResources(LOOPS)
                .build());
        Map<String, String> settings = withSchema(session);
        return new ConnectionFactory() {
            @Override
            public Mono<PostgresqlConnection> create() {
                return driver.create().flatMap(connection -> Sessions.prepare(connection, settings));
            }

            @Override
            public ConnectionFactoryMetadata getMetadata() {
                return driver.getMetadata();
            }
        };
    }

    DataSource dataSource() {
        // A node that loses its power in a migration must not keep the others from starting.
        Map<String, String> settings = withSchema(
                new HashMap<>(Map.of("idle_in_transaction_session_timeout", "30s", "idle_session_timeout", "30s")));
        @SuppressWarnings("serial")
        var source = new PGSimpleDataSource() {
            @Override
            public java.sql.Connection getConnection(@Nullable String user, @Nullable String password)
                    throws SQLException {
                return Sessions.prepare(super.getConnection(user, password), settings);
            }
        };
        source.setUrl("jdbc:postgresql://" + hostAndPort() + "/"
                + URLEncoder.encode(text("database").orElseThrow(), StandardCharsets.UTF_8));
        source.setApplicationName("giod");
        source.setLoginTimeout(LOGIN_TIMEOUT_SECONDS);
        source.setTcpKeepAlive(true);
        source.setSslMode(text("sslMode")
                .map(mode -> mode.toLowerCase(Locale.ROOT).replace('_', '-'))
                .orElse(Boolean.parseBoolean(String.valueOf(options.getValue(SSL))) ? "verify-full" : "disable"));
        text("user").ifPresent(source::setUser);
        text("password").ifPresent(source::setPassword);
        text("sslRootCert").ifPresentOrElse(source::setSslRootCert, () -> trustAsTheJvmDoes(source));
        text("sslCert").ifPresent(source::setSslCert);
        text("sslKey").ifPresent(source::setSslKey);
        text("sslPassword").ifPresent(source::setSslPassword);

        return source;
    }

    private static void trustAsTheJvmDoes(PGSimpleDataSource source) {
        if (String.valueOf(source.getSslMode()).startsWith("verify")) {
            source.setSslfactory("org.postgresql.ssl.DefaultJavaSSLFactory");
        }
    }

    private Map<String, String> withSchema(Map<String, String> session) {
        schema().ifPresent(schema -> session.put("search_path", schema));
        return session;
    }

    /** The driver would send it in the start-up message. */
    private ConnectionFactoryOptions withoutSchema() {
        return ConnectionFactoryOptions.builder()
                .from(options, option -> !SCHEMA_OPTIONS.contains(option.name()))
                .build();
    }

    private Optional<String> schema() {
        return SCHEMA_OPTIONS.stream().flatMap(name -> text(name).stream()).findFirst();
    }

    private String hostAndPort() {
        return options.getValue(HOST) + ":" + (options.hasOption(PORT) ? options.getValue(PORT) : DEFAULT_PORT);
    }

    private Optional<String> text(String name) {
        return Optional.ofNullable(options.getValue(Option.valueOf(name))).map(Object::toString);
    }

    @Override
    public String toString() {
        return hostAndPort() + "/" + options.getValue(DATABASE);
    }
}
