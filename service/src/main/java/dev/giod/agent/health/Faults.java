package dev.giod.agent.health;

import dev.giod.agent.binding.HardwareError;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.background.Background;
import dev.giod.engine.channel.Op;
import dev.giod.scheduler.node.ThisNode;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Has a test look into a holder's hardware error. The error alone condemns nothing: it may have been a loose cable. */
@Component
final class Faults {
    /** Marks a binding whose error is being looked into. */
    private static final class Noted {
        final AtomicBoolean once = new AtomicBoolean();
    }

    private final CheckRepository repository;
    private final ThisNode self;
    private final Background background;

    Faults(CheckRepository repository, ThisNode self, Background background) {
        this.repository = repository;
        this.self = self;
        this.background = background;
    }

    @EventListener
    void onError(HardwareError error) {
        LiveBinding binding = error.binding();
        if (error.op() == Op.DIAG_RUN_TEST
                || binding.description().isSwitch()
                || binding.keep(Noted.class, Noted::new).once.getAndSet(true)) {
            return;
        }
        var queued = new CompletableFuture<Boolean>();
        binding.delayDrainUntil(queued);
        background.begin(
                "Queuing a test of " + binding.device(),
                Mono.defer(() -> repository.queueAfterFault(
                                binding.deviceId(), self.instance(), error.offset(), error.lengthBytes()))
                        .retryWhen(background.untilStored())
                        .doFinally(signal -> queued.complete(true)));
    }
}
