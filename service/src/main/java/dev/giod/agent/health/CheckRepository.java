package dev.giod.agent.health;

import dev.giod.database.SqlRepository;
import java.util.UUID;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Mono;

/** The checks that giod starts by itself. */
interface CheckRepository extends SqlRepository {
    /** Gives the pool that it served, or is empty if nothing is due or there is no room. */
    @Query("select start_due_check(:process, :mostAtOnce, :lastPool)")
    Mono<String> startDue(UUID process, int mostAtOnce, String lastPool);

    @Query("select queue_fault_check(:deviceId, :process, :offset, :lengthBytes)")
    Mono<Void> queueAfterFault(UUID deviceId, UUID process, long offset, long lengthBytes);
}
