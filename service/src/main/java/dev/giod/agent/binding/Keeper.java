package dev.giod.agent.binding;

import dev.giod.agent.device.LocalDevices;
import dev.giod.agent.device.OpenDevice;
import dev.giod.api.model.Cleanup;
import dev.giod.background.Background;
import dev.giod.background.Reconciler;
import dev.giod.engine.buffer.BufferPool;
import dev.giod.failure.Failure;
import dev.giod.scheduler.binding.Assignment;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Does for one device what only its own node may: binds its grants in the engine, drains those that have ended, and
 * cleans up before the next. Each pass reads the database and takes the next step. Passes never overlap, so no stale
 * answer can bring an ended binding back, and none waits long for the engine, so a hung device holds nothing else up.
 */
final class Keeper {
    /** Nearly every drain ends within this, which saves a pass. */
    private static final Duration QUICK_DRAIN = Duration.ofMillis(50);

    /** What all keepers of a node share. The map holds every live binding by its id. */
    record Tools(
            FenceRepository repository,
            ThisNode self,
            LocalDevices devices,
            BufferPool buffers,
            Background background,
            ApplicationEventPublisher publisher,
            SwitchEvents switchEvents,
            ConsoleParts consoleParts,
            BoardBindings boards,
            Map<String, LiveBinding> live) {}

    private record RunningWipe(long epoch, CompletableFuture<Wipe.Outcome> outcome) {}

    private final UUID deviceId;
    private final Tools tools;
    private final Reconciler reconciler;
    private final Map<UUID, LiveBinding> own = new ConcurrentHashMap<>();
    private final Set<UUID> draining = ConcurrentHashMap.newKeySet();
    private final AssignmentCache cache = new AssignmentCache();
    private volatile @Nullable RunningWipe wipe;
    private volatile boolean retired;

    Keeper(UUID deviceId, Tools tools) {
        this.deviceId = deviceId;
        this.tools = tools;
        this.reconciler = tools.background().reconciler("Keeping the device " + deviceId, this::pass);
    }

    void wake() {
        cache.invalidate();
        reconciler.wake();
    }

    /** @param answer the assignment as a call of the caller's own has just given it, which may save reading it */
    Mono<Void> run(Assignment.@Nullable Snapshot answer) {
        return Mono.defer(() -> {
            if (answer == null) {
                cache.invalidate();
            } else {
                cache.offer(answer);
            }
            return reconciler.run();
        });
    }

    /** The device was deleted, or is another process's now. */
    boolean isRetired() {
        return retired;
    }

    private Mono<Void> pass() {
        RunningWipe last = wipe;
        Assignment.Snapshot answer = cache.take();
        Mono<Void> read =
                step(tools.repository().assignment(deviceId, tools.self().instance()));
        Mono<Void> work;
        if (last != null && last.outcome().isDone()) {
            work = store(last).then(read);
        } else {
            work = answer == null ? read : Mono.defer(() -> act(answer.assignment(), answer.askedNanos()));
        }
        return work.doOnTerminate(cache::invalidate);
    }

    /** Runs a statement that answers with the device's assignment, and acts on it. */
    private Mono<Void> step(Mono<Assignment> statement) {
        return Mono.defer(() -> {
            long askedNanos = System.nanoTime();
            return statement
                    .switchIfEmpty(Mono.fromRunnable(() -> {
                        keepOnly(List.of());
                        retired = true;
                    }))
                    .flatMap(assignment -> act(assignment, askedNanos));
        });
    }

    private Mono<Void> act(Assignment assignment, long askedNanos) {
        OpenDevice device = tools.devices().withId(deviceId).orElse(null);
        if (device == null) {
            return Mono.empty();
        }
        keepOnly(assignment.grants());
        List<Mono<Assignment.Grant>> drains = new ArrayList<>();
        for (Assignment.Grant grant : assignment.grants()) {
            String endReason = grant.endReason();
            if (endReason == null) {
                serve(device, grant, askedNanos);
            } else {
                drains.add(drain(grant.id(), endReason).map(id -> grant));
            }
        }
        Cleanup cleanup = assignment.cleanup();
        if (cleanup != null && wipe == null) {
            beginWipe(device, cleanup, assignment.epoch());
        }
        return Flux.merge(drains)
                .next()
                .delayUntil(drained -> tools.consoleParts().end(drained.id(), device.region()))
                .flatMap(drained -> step(tools.repository()
                        .drain(deviceId, tools.self().instance(), drained.id(), isUnwritten(drained))));
    }

    private void serve(OpenDevice device, Assignment.Grant grant, long askedNanos) {
        LiveBinding known = own.get(grant.id());
        LiveBinding binding = known != null
                ? known
                : new LiveBinding(grant, device, new Deadline(grant.ttlSeconds(), askedNanos), tools);
        binding.deadline().extend(askedNanos, grant.remainingMillis());
        if (known == null) {
            tools.consoleParts().begin(binding);
            own.put(grant.id(), binding);
            tools.live().put(binding.id(), binding);
        }
        if (grant.role() != null) {
            // Its board binds it, and counts as the one grant.
            return;
        }
        UUID runId = grant.runId();
        if (runId == null) {
            Long waitedMillis = grant.waitedMillis();
            if (known == null && waitedMillis != null) {
                tools.publisher().publishEvent(new HolderServed(grant.pool(), Duration.ofMillis(waitedMillis)));
            }
            tools.background()
                    .begin(
                            "Binding " + binding.device(),
                            binding.whenBound()
                                    .onErrorComplete(Failure.class)
                                    .filter(bound -> grant.unconfirmed())
                                    .flatMap(bound -> tools.repository().confirm(grant.id())));
        } else if (known == null) {
            tools.publisher().publishEvent(new RunGranted(runId, binding));
        }
    }

    private boolean isUnwritten(Assignment.Grant drained) {
        LiveBinding binding = own.get(drained.id());
        return drained.isOfThisProcess() && (binding == null || !binding.hasWritten());
    }

    /** Gives the id if the binding has drained. If not, it is empty, and the drain will wake this keeper. */
    private Mono<UUID> drain(UUID id, String endReason) {
        LiveBinding binding = own.get(id);
        if (binding == null) {
            return Mono.just(id);
        }
        CompletableFuture<Void> drained = binding.end(endReason);
        return Mono.fromFuture(drained, true).thenReturn(id).take(QUICK_DRAIN).switchIfEmpty(Mono.fromRunnable(() -> {
            if (draining.add(id)) {
                drained.thenRun(this::wake);
            }
        }));
    }

    /** Lets go of the bindings that no longer hold the device, or that are no longer this process's to serve. */
    private void keepOnly(List<Assignment.Grant> grants) {
        Set<UUID> held = grants.stream().map(Assignment.Grant::id).collect(Collectors.toSet());
        own.forEach((id, binding) -> {
            if (!held.contains(id)) {
                binding.end(
                        Failure.unavailable("node-offline", "This process no longer serves " + binding.device() + "."));
                tools.live().remove(binding.id());
                own.remove(id);
                draining.remove(id);
            }
        });
    }

    private void beginWipe(OpenDevice device, Cleanup cleanup, long epoch) {
        CompletableFuture<Wipe.Outcome> outcome = Wipe.begin(device.region(), cleanup, tools.self()::isHeard);
        wipe = new RunningWipe(epoch, outcome);
        // An interrupted one is left for the slow poll, so that it does not spin while its cause lasts.
        outcome.thenAccept(result -> {
            if (!(result instanceof Wipe.Interrupted)) {
                wake();
            }
        });
    }

    private Mono<Void> store(RunningWipe ended) {
        Wipe.Outcome outcome = ended.outcome().join();
        Mono<Void> stored = outcome instanceof Wipe.Interrupted
                ? Mono.empty()
                : tools.repository()
                        .finishCleanup(
                                deviceId,
                                tools.self().instance(),
                                ended.epoch(),
                                outcome instanceof Wipe.Failed failed ? failed.reason() : null);
        return stored.doOnSuccess(done -> wipe = null);
    }
}
