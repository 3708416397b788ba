package dev.giod.scheduler.node;

import dev.giod.api.model.Node;
import dev.giod.database.Page;
import dev.giod.database.SqlRepository;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Mono;

/** Nodes. */
interface NodeRepository extends SqlRepository {
    @Query("select " + Placement.COLUMNS + " from node where name = :name")
    Mono<Placement> placementOf(String name);

    default Mono<Page<Node>> page(@Nullable Integer limit, @Nullable String cursor) {
        return list(Node.class, "node").byName(limit, cursor);
    }
}
