package dev.giod.agent.flash;

import dev.giod.access.Caller;
import dev.giod.api.model.Flash;
import dev.giod.api.model.FlashRequest;
import dev.giod.api.model.FlashState;
import dev.giod.api.model.ProblemDetails;
import dev.giod.api.model.TransferProgress;
import dev.giod.api.model.WriteResult;
import dev.giod.database.Page;
import dev.giod.database.SqlRepository;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

interface FlashRepository extends SqlRepository {
    record Unfinished(
            UUID id,
            UUID bindingId,
            FlashRequest request,
            @Nullable String fileSha256,
            boolean abortAsked) {}

    record Report(
            UUID id,
            @Nullable TransferProgress progress,
            @Nullable String fileSha256) {}

    /** Gives an earlier flash if that had the same key. */
    @Query("select create_flash(:caller, :id, :bindingId, :request, :fileSha256, :idempotencyKey)")
    Mono<Flash> create(
            Caller caller,
            UUID id,
            UUID bindingId,
            FlashRequest request,
            @Nullable String fileSha256,
            @Nullable String idempotencyKey);

    @Query("select flash_json(flash) from flash where id = :id")
    Mono<Flash> find(UUID id);

    @Query("""
            select jsonb_build_object(
                'id', id, 'bindingId', binding_id, 'request', request, 'fileSha256', file_sha256, 'abortAsked', abort_asked)
            from flash where node = :node and state = 'running'""")
    Flux<Unfinished> unfinished(String node);

    /** Gives those that are to be aborted. */
    @Query("select * from store_flash_progress(:reports)")
    Flux<UUID> storeProgress(List<Report> reports);

    @Query("select abort_flash(:caller, :id)")
    Mono<Void> abort(Caller caller, UUID id);

    @Query("select finish_flash(:id, :process, :state, :fileSha256, :result, :problem)")
    Mono<Void> finish(
            UUID id,
            UUID process,
            FlashState state,
            @Nullable String fileSha256,
            @Nullable WriteResult result,
            @Nullable ProblemDetails problem);

    default Mono<Page<Flash>> page(
            @Nullable String device, @Nullable String pool, @Nullable Integer limit, @Nullable String cursor) {
        return list(Flash.class, "flash")
                .whereIndexed("device", device)
                .whereIndexed("pool", pool)
                .newestFirst("seq", limit, cursor);
    }
}
