package dev.giod.agent.device;

import static java.util.Objects.requireNonNullElse;

import dev.giod.api.model.Candidate;
import dev.giod.api.model.Identity;
import dev.giod.database.Page;
import dev.giod.engine.Engine;
import dev.giod.scheduler.node.Nodes;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** The disks and ports that a node sees and that are not registered. */
@Component
final class Candidates {
    private final Engine engine;
    private final LocalDeviceRepository repository;
    private final Nodes nodes;

    Candidates(Engine engine, LocalDeviceRepository repository, Nodes nodes) {
        this.engine = engine;
        this.repository = repository;
        this.nodes = nodes;
    }

    Mono<Page<Candidate>> list(String node, @Nullable Integer limit, @Nullable String cursor) {
        String after = cursor == null ? "" : Page.nameIn(cursor);
        // The engine leaves out what it has open. A device that is offline is registered all the same.
        Mono<List<String>> offlinePaths = repository.offlinePaths(node).collectList();
        return nodes.requireHere(node)
                .then(Mono.fromCompletionStage(engine::candidates))
                .zipWith(
                        offlinePaths,
                        (seen, registered) -> seen.stream()
                                .map(Candidates::show)
                                .filter(candidate ->
                                        key(candidate).compareTo(after) > 0 && !registered.contains(key(candidate)))
                                .sorted(Comparator.comparing(Candidates::key))
                                .toList())
                .map(all -> Page.cut(
                        all, requireNonNullElse(limit, Page.DEFAULT_LIMIT), last -> Page.cursorAfterName(key(last))));
    }

    private static String key(Candidate candidate) {
        return String.valueOf(candidate.getConfig().getOrDefault("path", candidate.getConfig()));
    }

    private static Candidate show(dev.giod.engine.driver.Candidate seen) {
        var found = seen.identity();
        return new Candidate(seen.driver(), seen.config(), seen.details())
                .identity(new Identity()
                        .model(found.model())
                        .serial(found.serial())
                        .wwn(found.wwn()))
                .sizeBytes(found.sizeBytes() == 0 ? null : found.sizeBytes());
    }
}
