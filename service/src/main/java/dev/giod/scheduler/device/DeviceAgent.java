package dev.giod.scheduler.device;

import dev.giod.access.Caller;
import dev.giod.api.model.Candidate;
import dev.giod.api.model.DeviceRequest;
import dev.giod.database.Page;
import dev.giod.failure.OnAnotherNode;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** What the inventory needs of a node's agent. Work for another node's device fails with {@link OnAnotherNode}. */
public interface DeviceAgent {
    /** The hardware key is the same for two devices that could not both be registered */
    record DryRun(SavedDevice saved, @Nullable String hardwareKey) {}

    /** Registers a device or changes it. It is opened first, so that only what works is stored. */
    Mono<SavedDevice> register(Caller caller, String name, DeviceRequest request);

    /** Answers as {@link #register} would, and leaves nothing open or stored. */
    Mono<DryRun> rehearse(Caller caller, String name, DeviceRequest request);

    /** Takes what is plugged in for the registered device, where its node cannot tell. */
    Mono<Void> confirm(Caller caller, String name);

    /** Completes once what this node's deleted devices held is free for others. */
    Mono<Void> awaitRemovals();

    /** The disks and ports that a node sees and that are not registered. */
    Mono<Page<Candidate>> candidates(String node, @Nullable Integer limit, @Nullable String cursor);
}
