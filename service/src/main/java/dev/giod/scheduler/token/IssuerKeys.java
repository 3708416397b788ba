package dev.giod.scheduler.token;

import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The keys that an OIDC issuer publishes. Spring Security's own source keeps them until a token names an unknown one. */
final class IssuerKeys {
    private static final Duration MAX_WAIT = Duration.ofSeconds(20);

    private final String issuer;
    private final WebClient web = WebClient.create();
    private final Mono<JWKSet> reading;
    private volatile @Nullable JWKSet latest;

    IssuerKeys(String issuer) {
        this.issuer = issuer;
        this.reading = Mono.defer(this::discover)
                .flatMap(this::get)
                .flatMap(document -> Mono.fromCallable(() -> JWKSet.parse(document)))
                .doOnNext(keys -> latest = keys)
                .timeout(MAX_WAIT)
                .cache(keys -> Duration.ZERO, error -> Duration.ZERO, () -> Duration.ZERO);
    }

    /** Null until the issuer has answered once. */
    @Nullable
    JWKSet latest() {
        return latest;
    }

    /** Asks the issuer. Callers at the same time share one question, and a failure leaves the latest keys in use. */
    Mono<JWKSet> read() {
        return reading;
    }

    /** Where the keys are, from the first of the places that OIDC and RFC 8414 give an issuer's description. */
    private Mono<URI> discover() {
        URI uri = URI.create(issuer);
        String host = uri.getScheme() + "://" + uri.getRawAuthority();
        String path = uri.getRawPath().replaceFirst("/$", "");
        List<String> places = List.of(
                host + path + "/.well-known/openid-configuration",
                host + "/.well-known/openid-configuration" + path,
                host + "/.well-known/oauth-authorization-server" + path);
        return Flux.fromIterable(places)
                .concatMap(place -> get(URI.create(place)).onErrorComplete(IssuerKeys::isNotThere))
                .next()
                .filter(description -> issuer.equals(description.get("issuer")))
                .mapNotNull(description -> description.get("jwks_uri") instanceof String keys ? URI.create(keys) : null)
                .switchIfEmpty(Mono.error(() -> new IOException(
                        places.get(0) + " does not describe the issuer " + issuer + " with a jwks_uri")));
    }

    private Mono<Map<String, Object>> get(URI uri) {
        return web.get()
                .uri(uri)
                .retrieve()
                .bodyToMono(String.class)
                .defaultIfEmpty("")
                .flatMap(body -> Mono.fromCallable(() -> JSONObjectUtils.parse(body)));
    }

    private static boolean isNotThere(Throwable error) {
        return error instanceof WebClientResponseException answer
                && answer.getStatusCode().is4xxClientError();
    }
}
