package dev.giod.scheduler.pool;

import static java.util.Objects.requireNonNullElse;

import dev.giod.access.Caller;
import dev.giod.api.model.PoolRequest;
import dev.giod.naming.Names;
import dev.giod.scheduler.health.HealthCheckRules;
import java.util.List;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Makes and changes pools, for requests and for the inventory file alike. */
@Component
public final class Pools {
    private final PoolRepository repository;
    private final HealthCheckRules checkRules;

    Pools(PoolRepository repository, HealthCheckRules checkRules) {
        this.repository = repository;
        this.checkRules = checkRules;
    }

    public Mono<SavedPool> put(Caller caller, String name, PoolRequest request, boolean dryRun) {
        Names.check("pool", name);
        return checkRules
                .check(requireNonNullElse(request.getHealthChecks(), List.of()))
                .then(dryRun ? repository.rehearsePut(caller, name, request) : repository.put(caller, name, request));
    }
}
