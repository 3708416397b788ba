package dev.giod.data.activity;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.channel.Transfer;
import dev.giod.failure.Failure;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * One piece of work on a binding, as a series of steps on one event loop: that of its connection, if it has one.
 *
 * <p>A step looks at how things stand, does what can be done without waiting, and says whether it is finished. It is run
 * again after each {@link #wake} and on each tick. So steps need no locks, and a hang-up, which comes on the same
 * thread, never finds a buffer between two owners. Only {@link #wake}, {@link #stop}, {@link #progress} and {@link
 * #close} are for other threads.
 *
 * <p>A step that throws, an abort and the end of the binding all end the same way: control blocks in flight are aborted
 * and waited for, so that the count in the error is final.
 */
public final class Activity {
    public static final Duration TICK = Duration.ofMillis(250);

    /** After this many steps in a row, the loop's other connections get their turn. */
    private static final int MAX_STEPS_IN_A_ROW = 16;

    private final LiveBinding binding;
    private final EventLoop loop;
    private final Duration idleTimeout;
    private final Traffic traffic;
    private final Progress progress = new Progress();
    private final Set<Pending> inFlight = ConcurrentHashMap.newKeySet();
    private final Deque<Resource> resources = new ArrayDeque<>();
    private final AtomicBoolean wakeScheduled = new AtomicBoolean();

    private @Nullable Stage stage;
    private @Nullable Throwable stopReason;
    private boolean stepFailed;
    private boolean stepping;
    private boolean stepAgain;
    private boolean busy;
    private boolean closed;

    private record Stage(BooleanSupplier step, MonoSink<Void> sink) {}

    Activity(EventLoop loop, LiveBinding binding, Duration idleTimeout, Traffic traffic) {
        this.binding = binding;
        this.loop = loop;
        this.idleTimeout = idleTimeout;
        this.traffic = traffic;
    }

    /** Completes on the event loop. */
    Mono<Void> begin() {
        return Mono.create(sink -> onLoop(() -> {
            long tickMillis = TICK.toMillis();
            Future<?> ticks = loop.scheduleWithFixedDelay(this::tick, tickMillis, tickMillis, TimeUnit.MILLISECONDS);
            own(() -> ticks.cancel(false));
            own(binding.onEnd(this::stop)::run);
            sink.success();
        }));
    }

    /** Runs {@code step} until it returns true. */
    public Mono<Void> until(BooleanSupplier step) {
        return Mono.create(sink -> onLoop(() -> {
            stage = new Stage(step, sink);
            stepNow();
        }));
    }

    /** Sends a control block, and gives it back as an ack or a nak. */
    public Mono<Transfer> exchange(Transfer transfer) {
        return Mono.defer(() -> until(send(transfer)::isDone)).thenReturn(transfer);
    }

    /** Sends a control block, and fails unless it is acked. */
    public Mono<Void> perform(Transfer transfer) {
        return exchange(transfer)
                .flatMap(reply -> reply.isAcked() ? Mono.empty() : Mono.error(binding.failureOf(reply)));
    }

    public Pending send(Transfer transfer) {
        if (stopReason instanceof RuntimeException reason) {
            throw reason;
        }
        var pending = new Pending(() -> binding.channel().abort(transfer));
        Runnable completion = track(pending);
        binding.channel().send(transfer, reply -> completion.run());
        return pending;
    }

    /** Counts a control block as in flight, and returns its completion. */
    public Runnable track(Pending pending) {
        inFlight.add(pending);
        return () -> {
            pending.complete();
            inFlight.remove(pending);
            wake();
        };
    }

    public <T extends Resource> T keep(T resource) {
        own(resource);
        return resource;
    }

    public void own(Resource resource) {
        if (closed) {
            resource.close();
        } else {
            resources.push(resource);
        }
    }

    /** Says that the work is moving, though perhaps with no driver call, so that the binding does not expire. */
    public void noteBusy() {
        busy = true;
    }

    public void wake() {
        if (loop.inEventLoop() && stepping) {
            stepAgain = true;
        } else {
            stepLater();
        }
    }

    public void stop(Failure reason) {
        onLoop(() -> {
            beginStopping(reason);
            stepNow();
        });
    }

    void close() {
        onLoop(() -> {
            closed = true;
            inFlight.forEach(Pending::abort);
            while (!resources.isEmpty()) {
                resources.pop().close();
            }
        });
    }

    /** As {@link #wake}, for bytes that are still in this core's cache. */
    public void stepNow() {
        stepAgain = true;
        if (stepping) {
            return;
        }
        stepping = true;
        try {
            for (int steps = 0; stepAgain && steps < MAX_STEPS_IN_A_ROW; steps++) {
                stepAgain = false;
                advance();
            }
        } finally {
            stepping = false;
        }
        if (stepAgain) {
            stepLater();
        }
    }

    private void stepLater() {
        // A loop that has been shut down has closed its connections, and with them this activity.
        if (wakeScheduled.compareAndSet(false, true) && !loop.isShutdown()) {
            loop.execute(() -> {
                wakeScheduled.set(false);
                stepNow();
            });
        }
    }

    private void advance() {
        Stage current = stage;
        if (current == null || closed || (stopReason != null && !inFlight.isEmpty())) {
            return;
        }
        boolean finished;
        try {
            finished = !stepFailed && current.step().getAsBoolean();
        } catch (RuntimeException | OutOfMemoryError e) {
            stepFailed = true;
            beginStopping(e);
            stepAgain = true;
            return;
        }
        if (finished) {
            stage = null;
            current.sink().success();
        } else if (stopReason != null) {
            stage = null;
            current.sink().error(stopReason);
        }
    }

    private void beginStopping(Throwable reason) {
        if (stopReason == null) {
            stopReason = reason;
            inFlight.forEach(Pending::abort);
        }
    }

    private void tick() {
        // A disk that works for us, as in a long flush, is traffic. A silent console is not.
        if (busy || (!inFlight.isEmpty() && !binding.description().isSequential())) {
            binding.noteTraffic();
        }
        busy = false;
        stepNow();
    }

    private void onLoop(Runnable work) {
        if (loop.inEventLoop()) {
            work.run();
        } else if (!loop.isShutdown()) {
            loop.execute(work);
        }
    }

    public LiveBinding binding() {
        return binding;
    }

    public Duration idleTimeout() {
        return idleTimeout;
    }

    public Traffic traffic() {
        return traffic;
    }

    public Progress progress() {
        return progress;
    }
}
