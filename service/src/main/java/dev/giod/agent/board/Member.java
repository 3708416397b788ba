package dev.giod.agent.board;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Status;
import dev.giod.engine.region.Region;
import dev.giod.failure.Failure;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** A member of a board, as one user of the board reaches it. */
interface Member {
    Region region();

    /** Gives its channel once that is bound, or fails with why it cannot be. */
    CompletableFuture<Channel> channel();

    /** The holder's binding of it. A reset has none. */
    Optional<LiveBinding> binding();

    record Held(LiveBinding held) implements Member {
        @Override
        public Region region() {
            return held.region();
        }

        @Override
        public CompletableFuture<Channel> channel() {
            return held.whenEngineHasBound().map(LiveBinding::channel).toFuture();
        }

        @Override
        public Optional<LiveBinding> binding() {
            return Optional.of(held);
        }
    }

    /** Between two holders, on a channel that is bound when it is first needed. One thread at a time may use it. */
    final class Idle implements Member {
        private final Region region;
        private final Channel channel;
        private final BooleanSupplier fence;
        private volatile boolean bound;

        Idle(Region region, Channel channel, BooleanSupplier fence) {
            this.region = region;
            this.channel = channel;
            this.fence = fence;
        }

        @Override
        public Region region() {
            return region;
        }

        @Override
        public CompletableFuture<Channel> channel() {
            if (bound) {
                return CompletableFuture.completedFuture(channel);
            }
            return channel.bind(Bind.exclusive().withFence(fence))
                    .toCompletableFuture()
                    .thenApply(reply -> {
                        if (reply.status() != Status.OK) {
                            throw Failure.of(reply.status(), reply.detail());
                        }
                        bound = true;
                        return channel;
                    });
        }

        @Override
        public Optional<LiveBinding> binding() {
            return Optional.empty();
        }

        /** Completes when no call of it is left. */
        CompletableFuture<Void> close() {
            channel.close();
            return channel.closed().toCompletableFuture();
        }
    }
}
