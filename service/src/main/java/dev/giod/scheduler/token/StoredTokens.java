package dev.giod.scheduler.token;

import dev.giod.access.Authenticator;
import dev.giod.access.Caller;
import dev.giod.access.Role;
import dev.giod.api.model.Token;
import dev.giod.background.Background;
import dev.giod.database.Notifications;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The tokens that admins make. Every node keeps the live ones in memory, so that using one costs no query and outlasts
 * an outage of the database. Both {@code known} and {@code revoked} only learn facts that stay true, so the order in
 * which answers from the database arrive cannot bring a revoked token back.
 */
@Component
@Order(2)
final class StoredTokens implements Authenticator {
    /** With the front door's sweep, this keeps revocation within 2 seconds even when the hint is lost. */
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);

    private record Owner(String id, String name, Role role, Set<String> pools) {}

    private final TokenRepository repository;
    private final Map<ByteBuffer, Owner> known = new ConcurrentHashMap<>();
    private final Set<String> revoked = ConcurrentHashMap.newKeySet();

    StoredTokens(TokenRepository repository, Notifications notifications, Background background) {
        this.repository = repository;
        background.onEach(
                notifications.connections(),
                connected -> background.begin("Reading tokens", learn(repository.allLive())));
        background.onEach(
                notifications.on("token"),
                id -> background.begin(
                        "Reading a token", learn(repository.liveWithId(id)).then(learnRevocations())));
        background.every(POLL_INTERVAL, "Looking for revoked tokens", this::learnRevocations);
    }

    @Override
    public Mono<Caller> authenticate(String token) {
        if (!Secrets.couldBeOurs(token)) {
            return Mono.empty();
        }
        byte[] hash = Secrets.hash(token);
        Mono<Caller> caller = Mono.fromSupplier(() -> known.get(ByteBuffer.wrap(hash)))
                .filter(owner -> !revoked.contains(owner.id()))
                .map(owner -> new Caller(owner.id(), owner.name(), owner.role(), owner.pools(), token));
        // Another node may have made it a moment ago.
        return known.containsKey(ByteBuffer.wrap(hash))
                ? caller
                : learn(repository.liveWithHash(hash)).then(caller);
    }

    @Override
    public boolean hasLapsed(Caller caller) {
        return revoked.contains(caller.id());
    }

    Mono<Token> create(Caller actor, String name, Role role, List<String> pools) {
        String secret = Secrets.generate();
        byte[] hash = Secrets.hash(secret);
        return repository
                .create(actor.name(), name, role, pools.toArray(String[]::new), hash)
                .doOnNext(token ->
                        known.put(ByteBuffer.wrap(hash), new Owner(token.getId(), name, role, Set.copyOf(pools))))
                .map(token -> token.token(secret));
    }

    /** Whether there is such a token. */
    Mono<Boolean> revoke(Caller actor, UUID id) {
        return repository.revoke(actor.name(), id).doOnNext(exists -> {
            if (exists) {
                revoked.add(id.toString());
            }
        });
    }

    private Mono<Void> learn(Flux<TokenRepository.LiveToken> tokens) {
        return tokens.doOnNext(row -> known.put(
                        ByteBuffer.wrap(HexFormat.of().parseHex(row.hash())),
                        new Owner(row.id(), row.name(), Role.named(row.role()), Set.copyOf(row.pools()))))
                .then();
    }

    /** A token whose row is gone, as after a restore from an older backup, counts as revoked. */
    private Mono<Void> learnRevocations() {
        return Mono.fromSupplier(() -> known.values().stream()
                        .map(Owner::id)
                        .filter(id -> !revoked.contains(id))
                        .toArray(String[]::new))
                .filter(ids -> ids.length > 0)
                .flatMap(ids -> repository.notLiveAmong(ids).collectList())
                .doOnNext(revoked::addAll)
                .then();
    }
}
