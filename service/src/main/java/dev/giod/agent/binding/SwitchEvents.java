package dev.giod.agent.binding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.agent.device.OpenDevice;
import dev.giod.background.Background;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Stores each switching as an event, in order. The switch does not wait for that, so it works while the database is away. */
@Component
public final class SwitchEvents {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** A SWITCH that got one of these never reached the switch. */
    private static final Set<Status> REFUSALS =
            Set.of(Status.NOT_UNDERSTOOD, Status.NOT_SUPPORTED, Status.INVALID_STATE, Status.BUSY);

    private final FenceRepository repository;
    private final Background background;

    /** Guarded by this. */
    private CompletableFuture<Void> last = CompletableFuture.completedFuture(null);

    SwitchEvents(FenceRepository repository, Background background) {
        this.repository = repository;
        this.background = background;
    }

    /** A channel for giod's own switching, outside any binding. */
    public Channel connect(OpenDevice device) {
        return new WatchedChannel(device.region(), reply -> add(device.id(), null, null, reply));
    }

    /** Completes when the switchings so far are stored, or the database has had its time. */
    public synchronized Mono<Void> stored() {
        return Mono.fromFuture(last, true).take(PATIENCE);
    }

    synchronized void add(UUID deviceId, @Nullable UUID bindingId, @Nullable String holder, Transfer reply) {
        if (REFUSALS.contains(reply.status())) {
            return;
        }
        String position = new String(reply.params(), UTF_8);
        String failure = reply.isAcked() ? null : reply.detail();
        CompletableFuture<Void> before = last;
        var done = new CompletableFuture<Void>();
        last = done;
        background.begin(
                "Storing a switching",
                Mono.fromFuture(before, true)
                        .then(Mono.defer(
                                        () -> repository.addSwitchEvent(deviceId, bindingId, holder, position, failure))
                                .retryWhen(background.untilStored()))
                        .doFinally(signal -> done.complete(null)));
    }
}
