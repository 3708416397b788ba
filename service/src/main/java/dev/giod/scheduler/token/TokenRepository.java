package dev.giod.scheduler.token;

import dev.giod.access.Role;
import dev.giod.api.model.Token;
import dev.giod.database.Page;
import dev.giod.database.SqlRepository;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The tokens that admins make. Only the hash of a secret is stored. */
interface TokenRepository extends SqlRepository {
    String LIVE =
            "select id::text, name, role, pools, encode(secret_hash, 'hex') as hash from token where revoked_at is null";

    record LiveToken(String id, String name, String role, List<String> pools, String hash) {}

    @Query(LIVE)
    Flux<LiveToken> allLive();

    @Query(LIVE + " and id = :id::uuid")
    Flux<LiveToken> liveWithId(String id);

    @Query(LIVE + " and secret_hash = :hash")
    Flux<LiveToken> liveWithHash(byte[] hash);

    @Query("select unnest(:ids::text[]) except select id::text from token where revoked_at is null")
    Flux<String> notLiveAmong(String[] ids);

    @Query("select create_token(:actor, :name, :role, :pools::text[], :hash)")
    Mono<Token> create(String actor, String name, Role role, String[] pools, byte[] hash);

    /** Gives whether there is such a token, be it revoked now or before. */
    @Query("select revoke_token(:actor, :id)")
    Mono<Boolean> revoke(String actor, UUID id);

    default Mono<Page<Token>> page(@Nullable Integer limit, @Nullable String cursor) {
        return list(Token.class, "token").oldestFirst("seq", limit, cursor);
    }
}
