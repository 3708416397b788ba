package dev.giod.scheduler.node;

import dev.giod.api.NodesApi;
import dev.giod.api.model.NodeList;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
final class NodesController implements NodesApi {
    private final NodeRepository repository;

    NodesController(NodeRepository repository) {
        this.repository = repository;
    }

    @Override
    public Mono<ResponseEntity<NodeList>> listNodes(@Nullable Integer limit, @Nullable String cursor) {
        return repository
                .page(limit, cursor)
                .map(page -> ResponseEntity.ok(new NodeList(page.items()).next(page.next())));
    }
}
