package dev.giod.scheduler.token;

import dev.giod.access.Caller;
import dev.giod.access.Role;
import dev.giod.failure.Failure;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** How the claims of a verified OIDC token become a caller. */
@ConfigurationProperties("giod.oidc")
record OidcSettings(
        @DefaultValue("preferred_username") String nameClaim,
        @DefaultValue("roles") String roleClaim,
        @DefaultValue("admin") Set<String> adminValues,
        @DefaultValue("operator") Set<String> operatorValues,
        @DefaultValue("viewer") Set<String> viewerValues,
        @Nullable String poolsClaim) {

    private static final String USUAL_POOLS_CLAIM = "pools";
    private static final String EVERY_POOL = "*";
    private static final int MAX_NAME_CHARS = 253;

    Caller callerOf(Map<String, Object> claims, String token) {
        Role role = roleOf(claims);
        String subject = String.valueOf(claims.get("sub"));
        String name = find(claims, nameClaim)
                .map(Object::toString)
                .filter(text -> !text.isBlank())
                .orElse(subject);
        return new Caller(
                claims.get("iss") + "#" + subject,
                printable(name),
                role,
                role == Role.ADMIN ? Set.of() : poolsOf(claims),
                token);
    }

    private Role roleOf(Map<String, Object> claims) {
        Set<String> values = find(claims, roleClaim).map(OidcSettings::words).orElse(Set.of());
        if (!Collections.disjoint(values, adminValues)) {
            return Role.ADMIN;
        }
        if (!Collections.disjoint(values, operatorValues)) {
            return Role.OPERATOR;
        }
        if (!Collections.disjoint(values, viewerValues)) {
            return Role.VIEWER;
        }
        throw Failure.forbidden("Your token's claim \"" + roleClaim
                + "\" gives no role in giod. Ask for one at your identity provider.");
    }

    /** To a caller no pools means all of them, so a claim that is empty, or is asked for and missing, must refuse. */
    private Set<String> poolsOf(Map<String, Object> claims) {
        boolean required = poolsClaim != null && !poolsClaim.isBlank();
        String claim = poolsClaim != null && required ? poolsClaim : USUAL_POOLS_CLAIM;
        Set<String> pools =
                find(claims, claim).map(OidcSettings::words).orElse(required ? Set.of() : Set.of(EVERY_POOL));
        if (pools.isEmpty()) {
            throw Failure.forbidden(
                    "Your token's claim \"" + claim + "\" names no pool. Ask for one at your identity provider.");
        }
        return pools.contains(EVERY_POOL) ? Set.of() : pools;
    }

    /** A claim of that very name, such as a URL, or else a path with dots, such as {@code realm_access.roles}. */
    private static Optional<Object> find(Map<?, ?> claims, String name) {
        if (claims.containsKey(name)) {
            return Optional.ofNullable(claims.get(name));
        }
        int dot = name.indexOf('.');
        return dot > 0 && claims.get(name.substring(0, dot)) instanceof Map<?, ?> inner
                ? find(inner, name.substring(dot + 1))
                : Optional.empty();
    }

    /** A single text is one value and is not split, or a group named "not admin" would make an admin. */
    private static Set<String> words(Object claim) {
        Collection<?> values = claim instanceof Collection<?> list ? list : List.of(claim);
        return values.stream()
                .filter(String.class::isInstance)
                .map(value -> printable((String) value))
                .collect(Collectors.toSet());
    }

    private static String printable(String text) {
        return text.substring(0, Math.min(text.length(), MAX_NAME_CHARS)).replaceAll("[\\p{Cc}\\p{Cs}]", "?");
    }
}
