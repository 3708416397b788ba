package dev.giod.database;

import dev.giod.database.embedded.DiskReserve;
import dev.giod.database.embedded.EmbeddedPostgres;
import dev.giod.home.DataDirectory;
import io.r2dbc.spi.ConnectionFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.stereotype.Component;

/** The database of this node, outside or embedded. Once this bean exists, it runs and its schema is up to date. */
@Component
public final class DatabaseServer implements AutoCloseable {
    @ConfigurationProperties("spring.r2dbc")
    record Outside(
            @Nullable String url,
            @Nullable String username,
            @Nullable String password) {}

    private final @Nullable EmbeddedPostgres server;
    private final @Nullable DiskReserve reserve;
    private final ConnectionFactory unpooled;

    DatabaseServer(Outside outside, DatabaseSettings settings, DataDirectory home) {
        String url = outside.url();
        DatabaseAddress address;
        if (url == null || url.isBlank()) {
            reserve = new DiskReserve(home.path());
            server = EmbeddedPostgres.start(home, home.path());
            reserve.keep();
            address = DatabaseAddress.of(
                    "r2dbc:postgresql://127.0.0.1:" + server.port() + "/postgres",
                    EmbeddedPostgres.USER,
                    server.password());
        } else {
            reserve = null;
            server = null;
            address = DatabaseAddress.of(url, outside.username(), outside.password());
        }
        try {
            Migrations.apply(address);
            unpooled = address.connectionFactory(settings.timeout());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public boolean embedded() {
        return server != null;
    }

    /** Only that of the embedded database can be known. */
    boolean isDiskFull() {
        return reserve != null && reserve.isDiskFull();
    }

    /** Connections that may be held for long, as LISTEN needs. Their user must notice a silent server. */
    public ConnectionFactory unpooled() {
        return unpooled;
    }

    @Override
    public void close() {
        if (reserve != null) {
            reserve.close();
        }
        if (server != null) {
            server.close();
        }
    }
}
