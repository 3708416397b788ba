package dev.giod.cli.binding;

import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Binding;
import dev.giod.cli.model.BindingState;
import dev.giod.cli.terminal.StatusLine;
import dev.giod.cli.terminal.Terminal;
import dev.giod.cli.terminal.Text;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Waits for a binding's turn, and shows its place: on a terminal as one line, elsewhere as a line for each change. */
public final class Queue {
    static final long FOR_EVER = Long.MAX_VALUE;

    /** A grant ends an ask at once. Only the place grows stale meanwhile, which matters less the further back it is. */
    private static final long PLACES_PER_SECOND = 10;

    /** Proxies commonly cut a request that has been silent for a minute. */
    private static final long LONGEST_ASK_SECONDS = 50;

    private static final Duration TICK = Duration.ofSeconds(1);

    private final Service service;
    private final long startNanos = System.nanoTime();
    private volatile Binding binding;

    private Queue(Service service, Binding binding) {
        this.service = service;
        this.binding = binding;
    }

    /** Returns the binding once it has left the queue, which it may have done by ending. */
    public static Binding await(Service service, Binding asked, long maxWaitSeconds) {
        return asked.state().equals(BindingState.QUEUED) ? new Queue(service, asked).await(maxWaitSeconds) : asked;
    }

    static long askSeconds(long position, long leftSeconds) {
        return Math.max(1, Math.min(leftSeconds, Math.min(LONGEST_ASK_SECONDS, position / PLACES_PER_SECOND)));
    }

    private Binding await(long maxWaitSeconds) {
        Obstacle.tellIfOwn(service, binding);
        String told = "";
        var waiting = new AtomicBoolean(true);
        try (var line = new StatusLine()) {
            if (Terminal.showsProgress()) {
                DaemonThreads.start("queue", () -> keepShowing(line, waiting));
            }
            while (binding.state().equals(BindingState.QUEUED)) {
                long waitedSeconds = waitedSeconds();
                if (waitedSeconds >= maxWaitSeconds) {
                    throw new Failure(
                            ExitStatus.BUSY,
                            "After " + waitedSeconds + " s, " + wanted(binding) + " is still not free: "
                                    + Obstacle.of(service, binding) + ".");
                }
                String place = placeOf(binding);
                if (!Terminal.showsProgress() && !place.equals(told)) {
                    Terminal.tell(place + ".");
                    told = place;
                }
                binding = ask(askSeconds(requireNonNullElse(binding.position(), 0L), maxWaitSeconds - waitedSeconds));
            }
        } finally {
            waiting.set(false);
        }
        return binding;
    }

    /** Asking keeps the place. A node that has no room for one more long poll still answers a plain look. */
    private Binding ask(long seconds) {
        try {
            return service.withPatience(service.patience().plusSeconds(seconds))
                    .call(BindingsApi.getBinding(binding.id()).waitSeconds(seconds));
        } catch (Failure failure) {
            if (!failure.isPassing()) {
                throw failure;
            }
        }
        Binding seen = service.persist(BindingsApi.getBinding(binding.id()));
        if (seen.state().equals(BindingState.QUEUED)) {
            Duration keepsPlace = Duration.ofSeconds(seen.ttlSeconds()).dividedBy(3);
            DaemonThreads.sleep(keepsPlace.compareTo(TICK) < 0 ? keepsPlace : TICK);
        }
        return seen;
    }

    private void keepShowing(StatusLine line, AtomicBoolean waiting) {
        while (waiting.get()) {
            Binding now = binding;
            if (now.state().equals(BindingState.QUEUED)) {
                line.show(placeOf(now) + "  " + Text.clock(waitedSeconds()));
            }
            DaemonThreads.sleep(TICK);
        }
    }

    private long waitedSeconds() {
        return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
    }

    private static String placeOf(Binding waiter) {
        return "Number " + waiter.position() + " in the queue for " + wanted(waiter);
    }

    private static String wanted(Binding binding) {
        return binding.device() != null ? binding.device() : "a device of the pool " + binding.pool();
    }
}
