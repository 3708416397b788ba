package dev.giod.agent.health;

import dev.giod.agent.run.CheckSettings;
import dev.giod.agent.run.RunEnded;
import dev.giod.background.Background;
import dev.giod.background.Reconciler;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Starts the checks that are due on this node's idle devices. The schedule itself is in the database. */
@Component
final class Schedule {
    private static final Duration ROUND = Duration.ofSeconds(1);
    private static final String WHAT = "Starting health checks";

    private final CheckRepository repository;
    private final ThisNode self;
    private final Background background;
    private final int concurrency;
    private final Reconciler starter;
    private volatile String lastPool = "";

    Schedule(CheckRepository repository, ThisNode self, Background background, CheckSettings settings) {
        this.repository = repository;
        this.self = self;
        this.background = background;
        this.concurrency = settings.concurrency();
        this.starter = background.reconciler(WHAT, this::startOne);
        background.every(ROUND, WHAT, () -> Mono.fromRunnable(starter::wake));
    }

    /** A slot or a device may have come free. */
    @EventListener(RunEnded.class)
    void onRunEnded() {
        starter.wake();
    }

    private Mono<Void> startOne() {
        if (background.isStopping()) {
            return Mono.empty();
        }
        return repository
                .startDue(self.instance(), concurrency, lastPool)
                .doOnNext(pool -> {
                    lastPool = pool;
                    starter.wake();
                })
                .then();
    }
}
