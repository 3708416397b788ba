package dev.giod.agent.board;

import dev.giod.database.SqlRepository;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The boards of this node that are to be switched off. */
interface ResetRepository extends SqlRepository {
    /** The members are devices, by role. */
    record Due(long epoch, Map<String, UUID> members) {}

    @Query("select id from device where reset = 'due' and node = :node")
    Flux<UUID> boardsToReset(String node);

    /** It is empty until every part of the board has been drained. */
    @Query("select due_reset(:id, :process)")
    Mono<Due> due(UUID id, UUID process);

    @Query("select finish_reset(:id, :process, :due, :failure)")
    Mono<Void> finish(UUID id, UUID process, Due due, @Nullable String failure);
}
