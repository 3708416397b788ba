package dev.giod.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Map;
import java.util.Set;
import reactor.core.publisher.Mono;

/**
 * Whoever sent a request.
 *
 * @param id the stable key of ownership: {@code admin}, a token's id, or an OIDC issuer and subject
 * @param name what people see, which need not be unique
 * @param pools the pools that the caller may use, or empty for all of them
 * @param token the secret, kept only so that a forwarded request can carry it
 */
public record Caller(String id, String name, Role role, Set<String> pools, String token) {
    public Caller {
        pools = Set.copyOf(pools);
    }

    /** For what the service does on its own. */
    public static final Caller GIOD = new Caller("giod", "giod", Role.ADMIN, Set.of(), "");

    /** The caller of the request that this subscription serves. */
    public static Mono<Caller> current() {
        return Mono.deferContextual(context -> Mono.just(context.get(Caller.class)));
    }

    public boolean isAdmin() {
        return role == Role.ADMIN;
    }

    public boolean mayUse(String pool) {
        return pools.isEmpty() || pools.contains(pool);
    }

    /** The caller as SQL's functions take it. As this is its only JSON, the token is never written out. */
    @JsonValue
    Map<String, Object> withoutToken() {
        return Map.of("id", id, "name", name, "admin", isAdmin(), "pools", pools);
    }

    @Override
    public String toString() {
        return name + " (" + role + ")";
    }
}
