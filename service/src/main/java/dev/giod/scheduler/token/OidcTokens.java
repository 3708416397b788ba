package dev.giod.scheduler.token;

import com.nimbusds.jwt.JWTParser;
import dev.giod.access.Authenticator;
import dev.giod.access.Caller;
import dev.giod.failure.Failure;
import dev.giod.start.StartRefused;
import java.nio.ByteBuffer;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.annotation.Order;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtClaimValidator;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusReactiveJwtDecoder;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoder;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** JWTs of one OIDC issuer. Each is verified once, and is then known until it expires. */
@Component
@Order(3)
final class OidcTokens implements Authenticator {
    private static final Logger log = LoggerFactory.getLogger(OidcTokens.class);
    private static final Duration MAX_ISSUER_WAIT = Duration.ofSeconds(20);
    private static final int MAX_KNOWN = 1_000;

    /** Under the names that every Spring Boot resource server has. */
    @ConfigurationProperties("spring.security.oauth2.resourceserver.jwt")
    record Issuer(
            @Nullable String issuerUri,
            @DefaultValue("giod") List<String> audiences) {}

    private record Verified(Caller caller, Instant expiresAt) {
        boolean hasExpired() {
            return !Instant.now().isBefore(expiresAt);
        }
    }

    private final OidcSettings settings;
    private final @Nullable ReactiveJwtDecoder decoder;
    private final Map<ByteBuffer, Verified> known = new ConcurrentHashMap<>();

    OidcTokens(Issuer issuer, OidcSettings settings) {
        String uri = issuer.issuerUri();
        this.settings = settings;
        this.decoder = uri == null || uri.isBlank() ? null : decoderFor(uri, issuer.audiences());
    }

    /** It asks the issuer for its keys at the first token, so giod starts while the issuer is down. */
    private static ReactiveJwtDecoder decoderFor(String issuer, List<String> audiences) {
        if (!issuer.matches("https?://[^\\s/]\\S*") || audiences.isEmpty()) {
            throw new StartRefused(
                    "OIDC needs a URL in spring.security.oauth2.resourceserver.jwt.issuer-uri, and at least one of .audiences.");
        }
        var decoder = NimbusReactiveJwtDecoder.withIssuerLocation(issuer).build();
        decoder.setJwtValidator(new DelegatingOAuth2TokenValidator<>(
                new JwtTimestampValidator(),
                new JwtIssuerValidator(issuer),
                new JwtClaimValidator<@Nullable Instant>(
                        "exp", expiry -> expiry != null && Instant.now().isBefore(expiry)),
                new JwtClaimValidator<@Nullable String>(
                        "sub", subject -> subject != null && subject.matches("\\P{C}{1,255}")),
                new JwtClaimValidator<@Nullable List<String>>(
                        "aud", given -> given != null && !Collections.disjoint(given, audiences))));
        return decoder;
    }

    @Override
    public Mono<Caller> authenticate(String token) {
        if (decoder == null || token.indexOf('.') < 0) {
            return Mono.empty();
        }
        Verified seen = known.get(keyOf(token));
        if (seen != null && !seen.hasExpired()) {
            return Mono.just(seen.caller());
        }
        ReactiveJwtDecoder verifier = decoder;
        return Mono.defer(() -> verifier.decode(token))
                .timeout(MAX_ISSUER_WAIT)
                .onErrorMap(OidcTokens::refusal)
                .map(jwt -> remember(jwt, token));
    }

    @Override
    public boolean hasLapsed(Caller caller) {
        try {
            Verified seen = known.get(keyOf(caller.token()));
            return seen != null
                    ? seen.hasExpired()
                    : !Instant.now()
                            .isBefore(JWTParser.parse(caller.token())
                                    .getJWTClaimsSet()
                                    .getExpirationTime()
                                    .toInstant());
        } catch (ParseException e) {
            throw new IllegalStateException("A verified token can be parsed", e);
        }
    }

    private Caller remember(Jwt jwt, String token) {
        Caller caller = settings.callerOf(jwt.getClaims(), token);
        if (known.size() >= MAX_KNOWN) {
            known.clear();
        }
        known.put(keyOf(token), new Verified(caller, Objects.requireNonNull(jwt.getExpiresAt())));
        return caller;
    }

    private static Failure refusal(Throwable error) {
        if (error instanceof BadJwtException) {
            return Failure.unauthenticated("The OIDC token is refused (" + error.getMessage() + "). Get a new one.");
        }
        log.warn(
                "The OIDC issuer's keys could not be read: {}",
                NestedExceptionUtils.getMostSpecificCause(error).toString());
        return Failure.unavailable("issuer-unavailable", "The OIDC issuer did not give its keys. Try again shortly.");
    }

    private static ByteBuffer keyOf(String token) {
        return ByteBuffer.wrap(Secrets.hash(token));
    }
}
