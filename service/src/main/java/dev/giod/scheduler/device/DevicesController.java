package dev.giod.scheduler.device;

import dev.giod.access.Caller;
import dev.giod.api.DevicesApi;
import dev.giod.api.model.CandidateList;
import dev.giod.api.model.Device;
import dev.giod.api.model.DeviceList;
import dev.giod.api.model.DeviceRequest;
import dev.giod.api.model.DeviceState;
import dev.giod.api.model.Health;
import dev.giod.api.model.MaintenanceRequest;
import dev.giod.naming.Names;
import dev.giod.naming.Selector;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
final class DevicesController implements DevicesApi {
    private final DeviceRepository repository;
    private final DeviceAgent agent;

    DevicesController(DeviceRepository repository, DeviceAgent agent) {
        this.repository = repository;
        this.agent = agent;
    }

    @Override
    public Mono<ResponseEntity<Device>> putDevice(String name, Mono<DeviceRequest> body, Boolean dryRun) {
        return body.flatMap(request -> Caller.current()
                .flatMap(caller -> dryRun
                        ? agent.rehearse(caller, name, request).map(trial -> answer(trial.saved(), trial.hardwareKey()))
                        : agent.register(caller, name, request).map(saved -> answer(saved, null))));
    }

    private static ResponseEntity<Device> answer(SavedDevice saved, @Nullable String hardwareKey) {
        var response = ResponseEntity.status(saved.created() ? HttpStatus.CREATED : HttpStatus.OK);
        return (hardwareKey == null ? response : response.header("Hardware-Key", hardwareKey)).body(saved.document());
    }

    @Override
    public Mono<ResponseEntity<Device>> getDevice(String name) {
        return repository
                .find(name)
                .switchIfEmpty(Mono.error(() -> Names.unknown("device", name)))
                .map(ResponseEntity::ok);
    }

    @Override
    public Mono<ResponseEntity<DeviceList>> listDevices(
            @Nullable String pool,
            @Nullable String selector,
            @Nullable DeviceState state,
            @Nullable Health health,
            @Nullable Boolean stale,
            @Nullable String node,
            @Nullable Integer limit,
            @Nullable String cursor) {
        String matcher = selector == null ? null : Selector.toJsonPath(selector);
        return repository
                .page(new DeviceRepository.Filter(pool, matcher, state, health, stale, node), limit, cursor)
                .map(page -> ResponseEntity.ok(new DeviceList(page.items()).next(page.next())));
    }

    @Override
    public Mono<ResponseEntity<Void>> deleteDevice(String name) {
        return Caller.current()
                .flatMap(caller -> repository.delete(caller, name))
                .then(agent.awaitRemovals().onErrorComplete())
                .thenReturn(ResponseEntity.noContent().build());
    }

    @Override
    public Mono<ResponseEntity<Device>> confirmDevice(String name) {
        return Caller.current().flatMap(caller -> agent.confirm(caller, name)).then(Mono.defer(() -> getDevice(name)));
    }

    @Override
    public Mono<ResponseEntity<Device>> startMaintenance(String name, Mono<MaintenanceRequest> body) {
        return body.defaultIfEmpty(new MaintenanceRequest())
                .flatMap(request -> Caller.current()
                        .flatMap(caller -> repository.startMaintenance(caller, name, request.getReason())))
                .map(ResponseEntity::ok);
    }

    @Override
    public Mono<ResponseEntity<Void>> endMaintenance(String name) {
        return Caller.current()
                .flatMap(caller -> repository.endMaintenance(caller, name))
                .thenReturn(ResponseEntity.noContent().build());
    }

    @Override
    public Mono<ResponseEntity<CandidateList>> listCandidates(
            String name, @Nullable Integer limit, @Nullable String cursor) {
        return agent.candidates(name, limit, cursor)
                .map(page -> ResponseEntity.ok(new CandidateList(page.items()).next(page.next())));
    }
}
