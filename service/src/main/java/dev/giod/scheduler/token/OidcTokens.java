package dev.giod.scheduler.token;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.giod.access.Authenticator;
import dev.giod.access.Caller;
import dev.giod.background.Background;
import dev.giod.failure.Failure;
import dev.giod.start.StartRefused;
import java.nio.ByteBuffer;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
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
import org.springframework.boot.convert.DurationUnit;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.annotation.Order;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtClaimValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** JWTs of one OIDC issuer. Each is verified once, and is then known until it expires or the issuer's keys change. */
@Component
@Order(3)
final class OidcTokens implements Authenticator {
    private static final Logger log = LoggerFactory.getLogger(OidcTokens.class);
    private static final int MAX_KNOWN = 1_000;

    /** Under the names that every Spring Boot resource server has. */
    @ConfigurationProperties("spring.security.oauth2.resourceserver.jwt")
    record Issuer(
            @Nullable String issuerUri,
            @DefaultValue("giod") List<String> audiences) {}

    @ConfigurationProperties("giod.oidc")
    record Refresh(
            @DefaultValue("1m") @DurationUnit(ChronoUnit.SECONDS)
            Duration keyRefreshInterval) {
        Refresh {
            if (keyRefreshInterval.compareTo(Duration.ofSeconds(1)) < 0) {
                throw new StartRefused("giod.oidc.key-refresh-interval must be at least 1s.");
            }
        }
    }

    private record Verified(Caller caller, Instant expiresAt, JWKSet keys) {}

    private final OidcSettings settings;
    private final String issuer;
    private final List<String> audiences;
    private final @Nullable IssuerKeys issuerKeys;
    private final Map<ByteBuffer, Verified> known = new ConcurrentHashMap<>();

    /** It first asks the issuer for its keys at the first token, so giod starts while the issuer is down. */
    OidcTokens(Issuer given, OidcSettings settings, Refresh refresh, Background background) {
        this.settings = settings;
        this.issuer = Objects.requireNonNullElse(given.issuerUri(), "");
        this.audiences = given.audiences();
        if (issuer.isBlank()) {
            issuerKeys = null;
            return;
        }
        if (!issuer.matches("https?://[^\\s/]\\S*") || audiences.isEmpty()) {
            throw new StartRefused(
                    "OIDC needs a URL in spring.security.oauth2.resourceserver.jwt.issuer-uri, and at least one of .audiences.");
        }
        var keys = new IssuerKeys(issuer);
        issuerKeys = keys;
        background.every(
                refresh.keyRefreshInterval(),
                "Reading the OIDC issuer's keys",
                () -> keys.latest() == null
                        ? Mono.empty()
                        : keys.read().doOnError(OidcTokens::logUnread).onErrorComplete());
    }

    @Override
    public Mono<Caller> authenticate(String token) {
        IssuerKeys source = issuerKeys;
        if (source == null || token.indexOf('.') < 0) {
            return Mono.empty();
        }
        JWKSet latest = source.latest();
        Caller seen = knownCaller(token, latest);
        if (seen != null) {
            return Mono.just(seen);
        }
        return Mono.fromCallable(() -> selectorOf(token))
                .flatMap(selector ->
                        latest == null || selector.select(latest).isEmpty() ? source.read() : Mono.just(latest))
                .map(keys -> verify(token, keys))
                .onErrorMap(error -> !(error instanceof Failure), OidcTokens::refusal);
    }

    @Override
    public boolean hasLapsed(Caller caller) {
        JWKSet latest =
                Objects.requireNonNull(Objects.requireNonNull(issuerKeys).latest());
        try {
            if (knownCaller(caller.token(), latest) == null) {
                verify(caller.token(), latest);
            }
            return false;
        } catch (JwtException refused) {
            return true;
        }
    }

    private @Nullable Caller knownCaller(String token, @Nullable JWKSet latest) {
        Verified seen = known.get(keyOf(token));
        return seen != null && seen.keys().equals(latest) && Instant.now().isBefore(seen.expiresAt())
                ? seen.caller()
                : null;
    }

    private static JWKSelector selectorOf(String token) {
        try {
            JWSHeader header = SignedJWT.parse(token).getHeader();
            if (!JWSAlgorithm.Family.SIGNATURE.contains(header.getAlgorithm())) {
                throw new BadJwtException("it is not signed with a public key's algorithm");
            }
            return new JWKSelector(JWKMatcher.forJWSHeader(header));
        } catch (ParseException e) {
            throw new BadJwtException("it is not a signed JWT", e);
        }
    }

    private Caller verify(String token, JWKSet keys) {
        Jwt jwt = decoderFor(keys).decode(token);
        Caller caller = settings.callerOf(jwt.getClaims(), token);
        if (known.size() >= MAX_KNOWN) {
            known.clear();
        }
        known.put(keyOf(token), new Verified(caller, Objects.requireNonNull(jwt.getExpiresAt()), keys));
        return caller;
    }

    /** Any algorithm with a public key will do, since the key that the issuer published decides among them. */
    private JwtDecoder decoderFor(JWKSet keys) {
        var processor = new DefaultJWTProcessor<SecurityContext>();
        processor.setJWSKeySelector(
                new JWSVerificationKeySelector<>(JWSAlgorithm.Family.SIGNATURE, new ImmutableJWKSet<>(keys)));
        processor.setJWSTypeVerifier((type, context) -> {});
        processor.setJWTClaimsSetVerifier((claims, context) -> {});
        var decoder = new NimbusJwtDecoder(processor);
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

    private static Failure refusal(Throwable error) {
        if (error instanceof JwtException) {
            return Failure.unauthenticated("The OIDC token is refused (" + error.getMessage() + "). Get a new one.");
        }
        logUnread(error);
        return Failure.unavailable("issuer-unavailable", "The OIDC issuer did not give its keys. Try again shortly.");
    }

    private static void logUnread(Throwable error) {
        log.warn(
                "The OIDC issuer's keys could not be read: {}",
                NestedExceptionUtils.getMostSpecificCause(error).toString());
    }

    private static ByteBuffer keyOf(String token) {
        return ByteBuffer.wrap(Secrets.hash(token));
    }
}
