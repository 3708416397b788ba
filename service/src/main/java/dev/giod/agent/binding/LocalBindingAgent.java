package dev.giod.agent.binding;

import dev.giod.agent.device.LocalDevices;
import dev.giod.agent.device.OpenDevice;
import dev.giod.api.model.TransferProgress;
import dev.giod.scheduler.binding.Assignment;
import dev.giod.scheduler.binding.BindingAgent;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

@Component
final class LocalBindingAgent implements BindingAgent {
    private final LocalDevices devices;
    private final LiveBindings live;

    LocalBindingAgent(LocalDevices devices, LiveBindings live) {
        this.devices = devices;
        this.live = live;
    }

    @Override
    public Optional<UUID> idOf(String device) {
        return devices.named(device).map(OpenDevice::id);
    }

    @Override
    public boolean hasOpen(UUID deviceId) {
        return devices.withId(deviceId).isPresent();
    }

    @Override
    public Mono<Void> refresh(UUID deviceId, Assignment.@Nullable Snapshot known) {
        return live.refresh(deviceId, known);
    }

    @Override
    public Mono<Boolean> awaitBound(UUID deviceId, String bindingId) {
        // The refusal's cause is stored first, so that the next try does not get the same device.
        Mono<Boolean> refused = Mono.defer(() -> Mono.justOrEmpty(devices.withId(deviceId)))
                .flatMap(OpenDevice::report)
                .thenReturn(false);
        return Mono.defer(() -> Mono.justOrEmpty(live.find(bindingId)))
                .flatMap(binding -> binding.whenBound()
                        .thenReturn(true)
                        .onErrorResume(refusal -> !binding.hasEnded(), refusal -> refused));
    }

    @Override
    public Optional<List<TransferProgress>> transfersOf(String bindingId) {
        return live.find(bindingId).map(LiveBinding::progress);
    }
}
