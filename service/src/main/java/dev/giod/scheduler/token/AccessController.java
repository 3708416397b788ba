package dev.giod.scheduler.token;

import static java.util.Objects.requireNonNullElse;

import dev.giod.access.Caller;
import dev.giod.access.Role;
import dev.giod.api.AccessApi;
import dev.giod.api.model.CallerDetails;
import dev.giod.api.model.Token;
import dev.giod.api.model.TokenList;
import dev.giod.api.model.TokenRequest;
import dev.giod.failure.Failure;
import dev.giod.naming.Names;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
final class AccessController implements AccessApi {
    private final StoredTokens tokens;
    private final TokenRepository repository;

    AccessController(StoredTokens tokens, TokenRepository repository) {
        this.tokens = tokens;
        this.repository = repository;
    }

    @Override
    public Mono<ResponseEntity<Token>> createToken(Mono<TokenRequest> body) {
        return Caller.current()
                .flatMap(caller -> body.flatMap(request -> create(caller, request)))
                .map(token -> ResponseEntity.status(HttpStatus.CREATED)
                        .cacheControl(CacheControl.noStore())
                        .body(token));
    }

    @Override
    public Mono<ResponseEntity<TokenList>> listTokens(@Nullable Integer limit, @Nullable String cursor) {
        return repository
                .page(limit, cursor)
                .map(page -> ResponseEntity.ok(new TokenList(page.items()).next(page.next())));
    }

    @Override
    public Mono<ResponseEntity<Void>> revokeToken(String id) {
        return Caller.current()
                .filter(caller -> Names.isId(id))
                .filterWhen(caller -> tokens.revoke(caller, UUID.fromString(id)))
                // The id is not repeated, in case it is a secret that was sent by mistake.
                .switchIfEmpty(Mono.error(() ->
                        Failure.notFound("token-not-found", "No token has this id. GET /api/v1/tokens lists the ids.")))
                .thenReturn(ResponseEntity.noContent().build());
    }

    @Override
    public Mono<ResponseEntity<CallerDetails>> getCaller() {
        return Caller.current()
                .map(caller -> ResponseEntity.ok(new CallerDetails(
                        caller.name(),
                        dev.giod.api.model.Role.fromValue(caller.role().toString()),
                        caller.pools().stream().sorted().toList())));
    }

    private Mono<Token> create(Caller caller, TokenRequest request) {
        Role role = Role.named(request.getRole().getValue());
        List<String> pools = requireNonNullElse(request.getPools(), List.<String>of()).stream()
                .map(pool -> Names.check("pool", pool))
                .distinct()
                .toList();
        if (role == Role.ADMIN && !pools.isEmpty()) {
            throw Failure.invalid(
                    "invalid-field", "An admin can use every pool. Leave \"pools\" out, or choose the role operator.");
        }
        return tokens.create(caller, Names.check("token", request.getName()), role, pools);
    }
}
