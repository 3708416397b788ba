package dev.giod.database;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.scheduler.Schedulers;

/** One long poll. Thousands wait at once, so it is a few fields and a timer, and no chain of operators. */
final class Poll<T> {
    private final MonoSink<T> sink;
    private final long deadlineNanos;
    private final Function<Notifications.Round, Mono<T>> read;
    private final Predicate<T> done;
    private final Function<T, Duration> pause;

    /** These are guarded by this. */
    private @Nullable Disposable timer;

    private boolean reading;
    private boolean hinted;
    private boolean finishing;
    private boolean cancelled;

    Poll(
            MonoSink<T> sink,
            Duration wait,
            Function<Notifications.Round, Mono<T>> read,
            Predicate<T> done,
            Function<T, Duration> pause) {
        this.sink = sink;
        this.deadlineNanos = System.nanoTime() + wait.toNanos();
        this.read = read;
        this.done = done;
        this.pause = pause;
    }

    /** Reads now, unless a read is under way. */
    void start() {
        Notifications.Round round;
        synchronized (this) {
            if (reading || cancelled) {
                return;
            }
            reading = true;
            stopTimer();
            round = new Notifications.Round(hinted, finishing || leftNanos() <= 0);
            hinted = false;
        }
        Mono.defer(() -> read.apply(round)).single().subscribe(value -> onValue(round, value), this::onError);
    }

    void hint() {
        synchronized (this) {
            hinted = true;
        }
        start();
    }

    /** Has it answer with how things now stand. */
    void finish() {
        synchronized (this) {
            finishing = true;
        }
        start();
    }

    synchronized void cancel() {
        cancelled = true;
        stopTimer();
    }

    private void onValue(Notifications.Round round, T value) {
        if (round.last() || done.test(value)) {
            sink.success(value);
            return;
        }
        synchronized (this) {
            reading = false;
            if (!cancelled) {
                long nanos = hinted || finishing
                        ? 0
                        : Math.min(leftNanos(), pause.apply(value).toNanos());
                timer = Schedulers.parallel().schedule(this::start, Math.max(0, nanos), TimeUnit.NANOSECONDS);
            }
        }
    }

    private void onError(Throwable error) {
        synchronized (this) {
            if (cancelled) {
                return;
            }
        }
        sink.error(error);
    }

    private long leftNanos() {
        return deadlineNanos - System.nanoTime();
    }

    private void stopTimer() {
        if (timer != null) {
            timer.dispose();
            timer = null;
        }
    }
}
