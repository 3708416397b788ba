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

    private int reads;
    private boolean reading;
    private boolean finishing;
    private boolean ended;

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
        read(false);
    }

    /** Reads now even beside another read, which may be in no hurry. */
    void hint() {
        read(true);
    }

    private void read(boolean hinted) {
        Notifications.Round round;
        int number;
        synchronized (this) {
            if ((reading && !hinted) || ended) {
                return;
            }
            reading = true;
            number = ++reads;
            stopTimer();
            round = new Notifications.Round(hinted, finishing || leftNanos() <= 0);
        }
        Mono.defer(() -> read.apply(round)).single().subscribe(value -> onValue(number, round, value), this::onError);
    }

    /** Has it answer with how things now stand. */
    void finish() {
        synchronized (this) {
            finishing = true;
        }
        start();
    }

    /** Gives false if it had already ended. */
    synchronized boolean end() {
        boolean wasOpen = !ended;
        ended = true;
        stopTimer();
        return wasOpen;
    }

    private void onValue(int number, Notifications.Round round, T value) {
        if (round.last() || done.test(value)) {
            if (end()) {
                sink.success(value);
            }
            return;
        }
        synchronized (this) {
            if (number == reads && !ended) {
                reading = false;
                long nanos =
                        finishing ? 0 : Math.min(leftNanos(), pause.apply(value).toNanos());
                timer = Schedulers.parallel().schedule(this::start, Math.max(0, nanos), TimeUnit.NANOSECONDS);
            }
        }
    }

    private void onError(Throwable error) {
        if (end()) {
            sink.error(error);
        }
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
