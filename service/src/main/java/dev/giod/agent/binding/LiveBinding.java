package dev.giod.agent.binding;

import dev.giod.agent.device.OpenDevice;
import dev.giod.api.model.TransferProgress;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Event;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.region.Description;
import dev.giod.engine.region.Region;
import dev.giod.failure.Failure;
import dev.giod.scheduler.binding.Assignment;
import dev.giod.scheduler.binding.Endings;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import reactor.core.publisher.Mono;

/** An active binding of one of this node's devices: its channel, behind the fence. It is thread-safe. */
public final class LiveBinding {
    private final Assignment.Grant grant;
    private final String id;
    private final OpenDevice device;
    private final WatchedChannel channel;
    private final BoardBindings boards;
    private final BufferAccount buffers;
    private final Deadline deadline;
    private final ApplicationEventPublisher publisher;
    private final Mono<LiveBinding> self = Mono.just(this);
    private final Set<Consumer<Failure>> endListeners = ConcurrentHashMap.newKeySet();
    private final Set<Consumer<Event>> eventListeners = ConcurrentHashMap.newKeySet();
    private final Set<Supplier<TransferProgress>> running = ConcurrentHashMap.newKeySet();
    private final Map<Class<?>, Object> kept = new ConcurrentHashMap<>();
    private final CompletableFuture<Void> drained = new CompletableFuture<>();

    /** Guarded by this. */
    private @Nullable CompletableFuture<Bind> binding;

    private volatile CompletionStage<?> beforeDrain = CompletableFuture.completedFuture(null);
    private volatile boolean bound;
    private volatile @Nullable Failure ending;

    LiveBinding(Assignment.Grant grant, OpenDevice device, Deadline deadline, Keeper.Tools tools) {
        this.grant = grant;
        this.id = grant.id().toString();
        this.device = device;
        this.channel = new WatchedChannel(
                device.region(), reply -> tools.switchEvents().add(device.id(), grant.id(), grant.holder(), reply));
        this.boards = tools.boards();
        this.buffers = tools.buffers().account();
        this.deadline = deadline;
        this.publisher = tools.publisher();
    }

    public String id() {
        return id;
    }

    public String device() {
        return region().name();
    }

    public UUID deviceId() {
        return device.id();
    }

    public String pool() {
        return grant.pool();
    }

    public boolean isShared() {
        return grant.shared();
    }

    public boolean isBoard() {
        return grant.board() != null && grant.role() == null;
    }

    /** Whether this process has served it from its grant on. */
    public boolean isNew() {
        return grant.isOfThisProcess();
    }

    /** The binding of its board, if it is a member's, and else itself. */
    public Mono<LiveBinding> boardOrSelf() {
        Assignment.Board board = grant.board();
        return board == null ? self : boards.boardOf(board).flatMap(LiveBinding::whenBound);
    }

    /** The binding for that device: its own, or that of a member of its board. */
    public Mono<LiveBinding> forDevice(String name) {
        Assignment.Board board = grant.board();
        return board == null || name.equals(device())
                ? self
                : boards.membersOf(board)
                        .flatMapIterable(Map::values)
                        .filter(member -> member.device().equals(name))
                        .single();
    }

    /** Counts the device as changed, by other means than this binding's channel. */
    public void noteWritten() {
        channel.noteWritten();
    }

    public Region region() {
        return device.region();
    }

    public Description description() {
        return region().description().orElseThrow();
    }

    /** Each driver call on it passes the fence and counts as traffic. */
    public Channel channel() {
        return channel;
    }

    public BufferAccount buffers() {
        return buffers;
    }

    /** Renews the binding for work that makes no driver call. */
    public void noteTraffic() {
        deadline.admit();
    }

    /** The error for a nak: the binding's end if that caused it, else its status's. */
    public Failure failureOf(Transfer nak) {
        Status status = nak.status();
        if (status == Status.HW_PROBLEM || status == Status.DATA_ERROR) {
            publisher.publishEvent(HardwareError.of(this, nak));
        }
        Failure end = ending;
        if (end == null && isPastDeadline()) {
            end = Endings.gone(id, Endings.EXPIRED);
        }
        boolean cutOff = status == Status.ABORTED || status == Status.TERMINATED || status == Status.INVALID_STATE;
        return end != null && cutOff ? end.withUdiStatus(status) : Failure.of(status, nak.detail());
    }

    /**
     * Calls the listener, once, when the binding ends or has ended.
     *
     * @return takes the listener off
     */
    public Runnable onEnd(Consumer<Failure> listener) {
        endListeners.add(listener);
        Failure end = ending;
        if (end != null && endListeners.remove(listener)) {
            listener.accept(end);
        }
        return () -> endListeners.remove(listener);
    }

    /** Passes on the driver's events, which need no response. Returns what takes the listener off. */
    public Runnable onEvent(Consumer<Event> listener) {
        eventListeners.add(listener);
        return () -> eventListeners.remove(listener);
    }

    /** Shows a running transfer on the binding. Returns what takes it off. */
    public Runnable showProgress(Supplier<TransferProgress> progress) {
        running.add(progress);
        return () -> running.remove(progress);
    }

    /** The binding's one object of this type, made on first use. */
    public <T> T keep(Class<T> type, Supplier<T> first) {
        Object present = kept.get(type);
        return type.cast(present != null ? present : kept.computeIfAbsent(type, key -> first.get()));
    }

    /** Gives this binding once it can be used, or why it cannot. What was refused is tried anew. */
    public Mono<LiveBinding> whenBound() {
        Assignment.Board board = grant.board();
        return board == null || ending != null
                ? whenEngineHasBound()
                : boards.prepared(board).then(Mono.defer(this::whenEngineHasBound));
    }

    /** As {@link #whenBound}, for what readies a board, and so cannot wait for that. */
    public Mono<LiveBinding> whenEngineHasBound() {
        Failure end = ending;
        if (end != null) {
            return Mono.error(end);
        }
        return bound
                ? self
                : Mono.fromFuture(this::bind, true).map(reply -> {
                    if (reply.status() != Status.OK) {
                        throw Failure.of(reply.status(), reply.detail());
                    }
                    return this;
                });
    }

    /** Runs the action once it has ended and no call of it is left. */
    public void whenDrained(Runnable action) {
        drained.thenRun(action);
    }

    /** Keeps the device from its next holder until the work has ended, well or badly. */
    public synchronized void delayDrainUntil(CompletionStage<?> work) {
        beforeDrain = beforeDrain.thenCompose(done -> work.handle((value, error) -> true));
    }

    /** Ends the binding on this node. The stage completes once no byte of it can land. */
    public CompletableFuture<Void> end(String endReason) {
        return end(Endings.gone(id, endReason));
    }

    CompletableFuture<Void> end(Failure why) {
        CompletableFuture<?> lastBind;
        synchronized (this) {
            if (ending != null) {
                return drained;
            }
            ending = why;
            lastBind = binding == null ? CompletableFuture.completedFuture(null) : binding;
        }
        lastBind.thenCompose(reply -> channel.unbind())
                .thenCompose(unbound -> beforeDrain)
                .thenRun(() -> {
                    channel.close();
                    drained.complete(null);
                });
        interrupt(why);
        return drained;
    }

    /** Ends the streams that run now. */
    void interrupt(Failure why) {
        endListeners.forEach(listener -> {
            if (endListeners.remove(listener)) {
                listener.accept(why);
            }
        });
    }

    private synchronized CompletableFuture<Bind> bind() {
        Failure end = ending;
        if (end != null) {
            return CompletableFuture.failedFuture(end);
        }
        if (binding == null || (binding.isDone() && !bound)) {
            Bind request = (grant.shared() ? Bind.shared() : Bind.exclusive())
                    .withId(id)
                    .withFence(() -> ending == null && deadline.admit())
                    .withListener(this::pass);
            Assignment.Board board = grant.board();
            String role = grant.role();
            if (board != null && role != null) {
                request.withGuard(transfer -> boards.refusal(board, role, transfer, channel.canChange(transfer)));
            }
            binding = channel.bind(request).toCompletableFuture().thenApply(reply -> {
                bound = reply.status() == Status.OK;
                return reply;
            });
        }
        return binding;
    }

    private void pass(Event event) {
        event.respond();
        eventListeners.forEach(listener -> listener.accept(event));
    }

    Assignment.Grant grant() {
        return grant;
    }

    Deadline deadline() {
        return deadline;
    }

    boolean hasWritten() {
        return channel.hasWritten();
    }

    boolean hasEnded() {
        return ending != null;
    }

    boolean isPastDeadline() {
        return deadline.remainingNanos(System.nanoTime()) <= 0;
    }

    /** The transfers that it shows. */
    public List<TransferProgress> progress() {
        return running.isEmpty()
                ? List.of()
                : running.stream()
                        .map(Supplier::get)
                        .sorted(Comparator.comparing(TransferProgress::getStartedAt))
                        .toList();
    }
}
