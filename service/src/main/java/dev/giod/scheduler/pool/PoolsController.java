package dev.giod.scheduler.pool;

import dev.giod.access.Caller;
import dev.giod.api.PoolsApi;
import dev.giod.api.model.Pool;
import dev.giod.api.model.PoolList;
import dev.giod.api.model.PoolRequest;
import dev.giod.naming.Names;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
final class PoolsController implements PoolsApi {
    private final PoolRepository repository;
    private final Pools pools;

    PoolsController(PoolRepository repository, Pools pools) {
        this.pools = pools;
        this.repository = repository;
    }

    @Override
    public Mono<ResponseEntity<Pool>> putPool(String name, Boolean dryRun, Mono<PoolRequest> body) {
        return body.defaultIfEmpty(new PoolRequest())
                .flatMap(request -> Caller.current().flatMap(caller -> pools.put(caller, name, request, dryRun)))
                .map(saved -> ResponseEntity.status(saved.created() ? HttpStatus.CREATED : HttpStatus.OK)
                        .body(saved.document()));
    }

    @Override
    public Mono<ResponseEntity<Pool>> getPool(String name) {
        return repository
                .find(name)
                .switchIfEmpty(Mono.error(() -> Names.unknown("pool", name)))
                .map(ResponseEntity::ok);
    }

    @Override
    public Mono<ResponseEntity<PoolList>> listPools(@Nullable Integer limit, @Nullable String cursor) {
        return repository
                .page(limit, cursor)
                .map(page -> ResponseEntity.ok(new PoolList(page.items()).next(page.next())));
    }

    @Override
    public Mono<ResponseEntity<Void>> deletePool(String name) {
        return Caller.current()
                .flatMap(caller -> repository.delete(caller, name))
                .thenReturn(ResponseEntity.noContent().build());
    }
}
