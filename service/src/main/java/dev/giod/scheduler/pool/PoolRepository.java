package dev.giod.scheduler.pool;

import dev.giod.access.Caller;
import dev.giod.api.model.Pool;
import dev.giod.api.model.PoolRequest;
import dev.giod.database.Page;
import dev.giod.database.SqlRepository;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Mono;

/** Pools. */
interface PoolRepository extends SqlRepository {
    @Query("select put_pool(:caller, :name, :request)")
    Mono<SavedPool> put(Caller caller, String name, PoolRequest request);

    @Query("select dry_run('put_pool', :caller, :name, :request)")
    Mono<SavedPool> rehearsePut(Caller caller, String name, PoolRequest request);

    @Query("select pool_json(pool) from pool where name = :name")
    Mono<Pool> find(String name);

    @Query("select delete_pool(:caller, :name)")
    Mono<Void> delete(Caller caller, String name);

    default Mono<Page<Pool>> page(@Nullable Integer limit, @Nullable String cursor) {
        return list(Pool.class, "pool").byName(limit, cursor);
    }
}
