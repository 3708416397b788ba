package dev.giod.scheduler.health;

import dev.giod.access.Caller;
import dev.giod.api.HealthApi;
import dev.giod.api.model.AcknowledgeRequest;
import dev.giod.api.model.Device;
import dev.giod.api.model.Fleet;
import dev.giod.api.model.ReadingList;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
final class HealthController implements HealthApi {
    private final HealthRepository repository;

    HealthController(HealthRepository repository) {
        this.repository = repository;
    }

    @Override
    public Mono<ResponseEntity<Device>> acknowledgeCounters(String name, Mono<AcknowledgeRequest> body) {
        return body.defaultIfEmpty(new AcknowledgeRequest())
                .flatMap(request -> Caller.current().flatMap(caller -> repository.acknowledge(caller, name, request)))
                .map(ResponseEntity::ok);
    }

    @Override
    public Mono<ResponseEntity<ReadingList>> listReadings(String name, @Nullable OffsetDateTime since) {
        return repository.readings(name, since).map(ResponseEntity::ok);
    }

    @Override
    public Mono<ResponseEntity<Fleet>> getFleet(Integer limit) {
        return repository.fleet(limit).map(ResponseEntity::ok);
    }
}
