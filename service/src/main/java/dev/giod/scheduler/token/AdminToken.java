package dev.giod.scheduler.token;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.access.Authenticator;
import dev.giod.access.Caller;
import dev.giod.access.Role;
import dev.giod.home.DataDirectory;
import dev.giod.start.StartRefused;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** The token that makes all others. It needs no database, and changes only with a restart. */
@Component
@Order(1)
public final class AdminToken implements Authenticator {
    private static final String FILE_NAME = "admin.token";

    @ConfigurationProperties("giod")
    record Settings(@Nullable String adminToken) {}

    private final Optional<Path> file;
    private final byte[] secret;
    private final Mono<Caller> admin;

    AdminToken(Settings settings, DataDirectory home) {
        String given =
                settings.adminToken() == null ? "" : settings.adminToken().strip();
        String token = given.isEmpty() ? home.remember(FILE_NAME, Secrets::generate) : given;
        file = given.isEmpty() ? Optional.of(home.path().resolve(FILE_NAME)) : Optional.empty();
        if (!token.matches("[!-~]+")) {
            throw new StartRefused(
                    "The admin token in " + file.map(Path::toString).orElse("giod.admin-token")
                            + " cannot be sent in a header: use printable ASCII with no spaces.");
        }
        secret = token.getBytes(UTF_8);
        admin = Mono.just(new Caller("admin", "admin", Role.ADMIN, Set.of(), token));
    }

    /** Where it is kept, unless it came from a setting. */
    public Optional<Path> file() {
        return file;
    }

    @Override
    public Mono<Caller> authenticate(String token) {
        // The time that this takes depends on the length of its first argument alone.
        return MessageDigest.isEqual(token.getBytes(UTF_8), secret) ? admin : Mono.empty();
    }

    @Override
    public boolean hasLapsed(Caller caller) {
        return false;
    }
}
