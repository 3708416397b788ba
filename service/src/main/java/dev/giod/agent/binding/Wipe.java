package dev.giod.agent.binding;

import dev.giod.api.model.Cleanup;
import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.region.Condition;
import dev.giod.engine.region.Description;
import dev.giod.engine.region.Region;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The clean-up of a device between two holders, on a channel of its own. */
final class Wipe {
    /** How it ended. */
    sealed interface Outcome {}

    record Clean() implements Outcome {}

    /** It could not be carried through for a reason that passes, and will be begun again. */
    record Interrupted() implements Outcome {}

    record Failed(String reason) implements Outcome {}

    private final Region region;
    private final Cleanup kind;
    private final Channel channel;

    private Wipe(Region region, Cleanup kind) {
        this.region = region;
        this.kind = kind;
        this.channel = region.connect();
    }

    /** @param fence false once another process might have been given the device */
    static CompletableFuture<Outcome> begin(Region region, Cleanup kind, BooleanSupplier fence) {
        return new Wipe(region, kind).run(fence).toFuture();
    }

    private Mono<Outcome> run(BooleanSupplier fence) {
        return Mono.fromCompletionStage(channel.bind(Bind.exclusive().withFence(fence)))
                .flatMap(bind -> bind.status() == Status.OK ? sendSteps() : Mono.just(new Interrupted()))
                .flatMap(outcome -> {
                    channel.close();
                    // A hung call never drains, and its failure must be told all the same.
                    return outcome instanceof Failed
                            ? Mono.just(outcome)
                            : Mono.fromCompletionStage(channel.closed()).thenReturn(outcome);
                });
    }

    private Mono<Outcome> sendSteps() {
        return replies(region.description().orElseThrow())
                .filter(reply -> !reply.isAcked())
                .next()
                .map(this::judge)
                .defaultIfEmpty(new Clean());
    }

    private Flux<Transfer> replies(Description device) {
        if (kind == Cleanup.NONE || device.readOnly()) {
            return Flux.empty();
        }
        if (device.isSequential()) {
            boolean empties = device.operations().stream().anyMatch(operation -> operation.code() == Op.DISCARD);
            return empties ? send(Transfer.of(Op.DISCARD, 0, new byte[0], null)) : Flux.empty();
        }
        Flux<Transfer> flush = send(Transfer.flushSince(channel.lossCount()));
        return (kind == Cleanup.ZERO
                        ? Zeroing.run(channel, device, System::nanoTime)
                        : send(Transfer.discard(0, device.sizeBytes())))
                .concatWith(flush);
    }

    private Flux<Transfer> send(Transfer step) {
        return Mono.fromCompletionStage(() -> channel.send(step)).flux();
    }

    private Outcome judge(Transfer nak) {
        Condition.State state = region.condition().state();
        // A disk that was swapped is refused, and one that was away for a moment is up again by now.
        boolean away = state == Condition.State.UNPLUGGED
                || state == Condition.State.REFUSED
                || nak.status() == Status.MISTAKEN_IDENTITY
                || (nak.status() == Status.NOT_RESPONDING && state == Condition.State.UP);
        boolean passing = away || nak.status() == Status.ABORTED || state == Condition.State.CLOSED;
        return passing
                ? new Interrupted()
                : new Failed("Its clean-up (" + kind + ") failed with " + nak.status() + ": " + nak.detail());
    }
}
