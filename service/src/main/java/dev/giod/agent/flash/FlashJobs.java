package dev.giod.agent.flash;

import dev.giod.access.Caller;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.agent.binding.LiveBindings;
import dev.giod.api.model.Flash;
import dev.giod.api.model.FlashRequest;
import dev.giod.api.model.FlashState;
import dev.giod.api.model.ProblemDetails;
import dev.giod.api.model.TransferProgress;
import dev.giod.api.model.WriteResult;
import dev.giod.background.Background;
import dev.giod.background.Reconciler;
import dev.giod.database.Notifications;
import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import dev.giod.failure.OnAnotherNode;
import dev.giod.scheduler.node.ThisNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.retry.Retry;

/** Runs this node's flashes, and stores their progress and their ends. */
@Component
final class FlashJobs {
    private static final Duration ROUND = Duration.ofSeconds(1);

    /** An error as a request would have been answered. */
    interface Problems {
        ProblemDetails of(Throwable error);
    }

    private final FlashRepository repository;
    private final LiveBindings bindings;
    private final ImageFlasher flasher;
    private final SecretUrls secrets;
    private final ThisNode self;
    private final Background background;
    private final Problems problems;
    private final Reconciler rounds;
    /** One that is over stays until the next round, whose list of unfinished flashes can then no longer have it. */
    private final Map<UUID, RunningFlash> running = new ConcurrentHashMap<>();
    /** Whether the database may have a flash of this node that nothing runs. */
    private final AtomicBoolean mayHaveOrphans = new AtomicBoolean(true);

    FlashJobs(
            FlashRepository repository,
            LiveBindings bindings,
            ImageFlasher flasher,
            SecretUrls secrets,
            ThisNode self,
            Background background,
            Notifications notifications,
            Problems problems) {
        this.repository = repository;
        this.bindings = bindings;
        this.flasher = flasher;
        this.secrets = secrets;
        this.self = self;
        this.background = background;
        this.problems = problems;
        this.rounds = background.reconciler("Keeping flashes", this::round);
        background.every(ROUND, "Keeping flashes", rounds::run);
        background.onEach(notifications.on("flash-abort"), id -> abort(UUID.fromString(id)));
        background.stopping().subscribe(null, null, () -> running.values().forEach(RunningFlash::abort));
    }

    /** Once its checks have passed, it goes on even if the caller hangs up. */
    Mono<Flash> start(LiveBinding binding, FlashRequest request, Caller caller, @Nullable String idempotencyKey) {
        return flasher.accept(binding, request, caller)
                .flatMap(order -> Mono.fromFuture(
                        store(binding, order, caller, idempotencyKey).toFuture(), true));
    }

    /** Adds what this node knows better than the database. */
    Flash withProgress(Flash stored) {
        RunningFlash flash = running.get(UUID.fromString(stored.getId()));
        TransferProgress progress = flash == null || stored.getState() != FlashState.RUNNING
                ? null
                : flash.report().progress();
        return progress == null ? stored : stored.progress(progress);
    }

    private Mono<Flash> store(
            LiveBinding binding, ImageFlasher.Order order, Caller caller, @Nullable String idempotencyKey) {
        var id = UUID.randomUUID();
        var flash = new RunningFlash(id, rounds::wake);
        running.put(id, flash);
        return blocking(() -> secrets.hide(id, order.request()))
                .flatMap(shown -> repository.create(
                        caller, id, UUID.fromString(binding.id()), shown, order.fileSha256(), idempotencyKey))
                .doOnNext(stored -> {
                    if (stored.getId().equals(id.toString())) {
                        run(id, flash, flasher.run(binding, id.toString(), order, flash));
                    } else {
                        background.begin("Forgetting a flash", forget(id, flash));
                    }
                })
                .doOnError(error -> {
                    // If only the database's answer was lost, the next round finds the flash.
                    running.remove(id);
                    mayHaveOrphans.set(true);
                });
    }

    /** A flash that a stop of the node has cut off stays unfinished. */
    private void run(UUID id, RunningFlash flash, Mono<WriteResult> work) {
        Mono<Void> stored = work.map(result -> finish(id, flash, FlashState.SUCCEEDED, result, null))
                .onErrorResume(error -> {
                    ProblemDetails problem = problems.of(error);
                    FlashState state = problem.getCode().equals("aborted") ? FlashState.ABORTED : FlashState.FAILED;
                    return background.isStopping() ? Mono.empty() : Mono.just(finish(id, flash, state, null, problem));
                })
                .flatMap(Function.identity());
        background.begin("Storing the end of a flash", stored);
    }

    private Mono<Void> finish(
            UUID id,
            RunningFlash flash,
            FlashState state,
            @Nullable WriteResult result,
            @Nullable ProblemDetails problem) {
        return Mono.defer(() -> repository.finish(
                        id, self.instance(), state, flash.report().fileSha256(), result, problem))
                .retryWhen(background.untilStored())
                .then(forget(id, flash));
    }

    private Mono<Void> forget(UUID id, RunningFlash flash) {
        return blocking(() -> {
                    secrets.forget(id);
                    flash.end();
                    return id;
                })
                .then();
    }

    private void abort(UUID id) {
        Optional.ofNullable(running.get(id)).ifPresent(RunningFlash::abort);
    }

    private Mono<Void> round() {
        running.values().removeIf(RunningFlash::isOver);
        List<FlashRepository.Report> reports =
                running.values().stream().map(RunningFlash::report).toList();
        Mono<Void> stored = reports.isEmpty()
                ? Mono.empty()
                : repository.storeProgress(reports).doOnNext(this::abort).then();
        return stored.then(
                Mono.defer(() -> self.isHeard() && mayHaveOrphans.getAndSet(false) ? adoptAll() : Mono.empty()));
    }

    private Mono<Void> adoptAll() {
        return repository
                .unfinished(self.name())
                .filter(flash -> !running.containsKey(flash.id()))
                .collectList()
                .flatMap(orphans -> blocking(() -> {
                    secrets.keepOnly(id -> Stream.concat(
                                    running.keySet().stream(), orphans.stream().map(FlashRepository.Unfinished::id))
                            .anyMatch(known -> known.toString().equals(id)));
                    orphans.forEach(this::adopt);
                    return orphans;
                }))
                .doOnError(error -> mayHaveOrphans.set(true))
                .then();
    }

    /** It starts from the beginning, and comparing makes that quick. Its device may take a while to open. */
    private void adopt(FlashRepository.Unfinished orphan) {
        var flash = new RunningFlash(orphan.id(), rounds::wake);
        var order = new ImageFlasher.Order(secrets.restore(orphan.id(), orphan.request()), orphan.fileSha256());
        running.put(orphan.id(), flash);
        Mono<LiveBinding> binding = Mono.defer(() -> orphan.abortAsked() || flash.isStopped()
                        ? Mono.error(RunningFlash.aborted())
                        : bindings.use(orphan.bindingId().toString(), Caller.GIOD))
                .retryWhen(Retry.fixedDelay(Long.MAX_VALUE, ROUND).filter(FlashJobs::mayPass));
        run(
                orphan.id(),
                flash,
                binding.flatMap(live -> flasher.run(live, orphan.id().toString(), order, flash)));
    }

    private static boolean mayPass(Throwable error) {
        if (error instanceof OnAnotherNode) {
            return false;
        }
        Failure failure = Failure.from(error);
        return failure.kind() == Failure.Kind.UNAVAILABLE
                || (failure.kind() == Failure.Kind.CONFLICT && failure.udiStatus() != Status.ABORTED);
    }

    private static <T> Mono<T> blocking(Supplier<T> work) {
        return Mono.fromSupplier(work).subscribeOn(Schedulers.boundedElastic());
    }
}
