package dev.giod.agent.node;

import dev.giod.database.SqlRepository;
import java.util.UUID;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Mono;

/** A process's claim to its node's name. A generation rises each time that the node comes online. */
interface MembershipRepository extends SqlRepository {
    @Query("select claim_node(:name, :url, :installation, :process, :timeoutMillis)")
    Mono<Long> claim(String name, String url, String installation, UUID process, long timeoutMillis);

    /** Gives the generation, or is empty if another process has taken the name. */
    @Query("select heartbeat(:process)")
    Mono<Long> beat(UUID process);

    @Query("select give_up_silent_node(:steadyMillis)")
    Mono<Void> giveUpSilentNode(long steadyMillis);

    @Query("select stop_node(:process)")
    Mono<Void> stop(UUID process);
}
