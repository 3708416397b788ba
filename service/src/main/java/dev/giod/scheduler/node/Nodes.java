package dev.giod.scheduler.node;

import dev.giod.naming.Names;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Finds the node that a request is for. */
@Component
public final class Nodes {
    private final NodeRepository repository;
    private final ThisNode self;

    Nodes(NodeRepository repository, ThisNode self) {
        this.repository = repository;
        this.self = self;
    }

    /** Completes if this process is that node, and otherwise fails as {@link ThisNode#requireHere} does, or with 404. */
    public Mono<Void> requireHere(String name) {
        return repository
                .placementOf(name)
                .switchIfEmpty(Mono.error(() -> Names.unknown("node", name)))
                .doOnNext(self::requireHere)
                .then();
    }
}
