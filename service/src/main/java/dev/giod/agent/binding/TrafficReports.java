package dev.giod.agent.binding;

import dev.giod.agent.binding.FenceRepository.Remaining;
import dev.giod.agent.binding.FenceRepository.Report;
import dev.giod.background.Background;
import dev.giod.database.Connections;
import dev.giod.scheduler.binding.Endings;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Stores the traffic and progress of live bindings, learns of their renewals, and ends the streams of those whose time is up. */
@Component
final class TrafficReports {
    private static final Duration ROUND = Duration.ofMillis(100);
    private static final Duration DEADLINE_ROUND = Duration.ofMillis(200);

    /** A binding past its deadline may have been renewed through another node. This is the time to find out. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final FenceRepository repository;
    private final ThisNode self;
    private final LiveBindings live;

    /** The bindings whose stored progress is not empty. */
    private final Set<String> showingProgress = ConcurrentHashMap.newKeySet();

    TrafficReports(FenceRepository repository, ThisNode self, LiveBindings live, Background background) {
        this.repository = repository;
        this.self = self;
        this.live = live;
        background.every(ROUND, "Renewing bindings", this::storeTraffic);
        background.every(DEADLINE_ROUND, "Watching deadlines", () -> Mono.fromRunnable(this::watchDeadlines));
    }

    private Mono<Void> storeTraffic() {
        long now = System.nanoTime();
        showingProgress.removeIf(id -> live.find(id).isEmpty());
        List<Report> due = live.all().stream()
                .filter(binding -> !binding.hasEnded() && binding.deadline().isTimeToStore(now))
                .flatMap(binding -> reportOf(binding, now).stream())
                .toList();
        if (due.isEmpty()) {
            return Mono.empty();
        }
        return Connections.reserved(
                        repository.storeTraffic(self.instance(), due).collectMap(Remaining::id))
                .doOnNext(rows -> due.forEach(report -> noteStored(report, rows.get(report.id()), now)))
                .then();
    }

    /** Near its deadline a binding is reported with nothing new too, to learn whether its holder has renewed it. */
    private Optional<Report> reportOf(LiveBinding binding, long now) {
        var report = new Report(binding.grant().id(), binding.deadline().unstoredIdleMillis(now), binding.progress());
        boolean news =
                report.idleMillis() != null || !report.transfers().isEmpty() || showingProgress.contains(binding.id());
        return news || binding.deadline().isNear(now) ? Optional.of(report) : Optional.empty();
    }

    private void noteStored(Report report, @Nullable Remaining row, long askedNanos) {
        LiveBinding binding = live.find(report.id().toString()).orElse(null);
        Long remainingMillis = row == null ? null : row.remainingMillis();
        if (binding == null || (row != null && remainingMillis == null)) {
            return;
        }
        binding.deadline().noteStored(askedNanos);
        if (report.transfers().isEmpty()) {
            showingProgress.remove(binding.id());
        } else {
            showingProgress.add(binding.id());
        }
        if (remainingMillis == null) {
            live.wake(binding.deviceId());
        } else {
            binding.deadline().extend(askedNanos, remainingMillis);
        }
    }

    /** The fence has already shut at the deadline. This ends the streams that wait behind it, database or not. */
    private void watchDeadlines() {
        long now = System.nanoTime();
        for (LiveBinding binding : live.all()) {
            long remainingNanos = binding.deadline().remainingNanos(now);
            if (remainingNanos <= 0 && !binding.hasEnded()) {
                live.wake(binding.deviceId());
                if (-remainingNanos > GRACE_NANOS) {
                    binding.interrupt(Endings.gone(binding.id(), Endings.EXPIRED));
                }
            }
        }
    }
}
