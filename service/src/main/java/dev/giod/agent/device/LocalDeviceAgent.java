package dev.giod.agent.device;

import dev.giod.access.Caller;
import dev.giod.api.model.Candidate;
import dev.giod.api.model.DeviceRequest;
import dev.giod.database.Page;
import dev.giod.scheduler.device.DeviceAgent;
import dev.giod.scheduler.device.SavedDevice;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

@Component
final class LocalDeviceAgent implements DeviceAgent {
    private final Registration registration;
    private final DryRuns dryRuns;
    private final LocalDevices devices;
    private final Candidates candidates;
    private final Confirmations confirmations;

    LocalDeviceAgent(
            Registration registration,
            DryRuns dryRuns,
            LocalDevices devices,
            Candidates candidates,
            Confirmations confirmations) {
        this.registration = registration;
        this.dryRuns = dryRuns;
        this.devices = devices;
        this.candidates = candidates;
        this.confirmations = confirmations;
    }

    @Override
    public Mono<SavedDevice> register(Caller caller, String name, DeviceRequest request) {
        return registration.put(caller, name, request);
    }

    @Override
    public Mono<DeviceAgent.DryRun> rehearse(Caller caller, String name, DeviceRequest request) {
        return dryRuns.put(caller, name, request);
    }

    @Override
    public Mono<Void> confirm(Caller caller, String name) {
        return confirmations.confirm(caller, name);
    }

    @Override
    public Mono<Void> awaitRemovals() {
        return devices.awaitRemovals();
    }

    @Override
    public Mono<Page<Candidate>> candidates(String node, @Nullable Integer limit, @Nullable String cursor) {
        return candidates.list(node, limit, cursor);
    }
}
