package dev.giod.background;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Answers many questions with few calls. One call is under way at a time, and the next takes what has come meanwhile. A
 * question that is in no hurry may also wait a little for company.
 */
public final class Batcher<Q, A> {
    private record Waiting<Q, A>(Q question, long dueNanos, CompletableFuture<A> answer) {}

    private final int mostAtOnce;
    private final Function<List<Q>, Mono<List<A>>> call;

    /** These are guarded by this. */
    private final Queue<Waiting<Q, A>> waiting =
            new PriorityQueue<>((a, b) -> Long.signum(a.dueNanos() - b.dueNanos()));

    private @Nullable Disposable timer;
    private boolean calling;

    /** @param call gives one answer for each question, in their order */
    public Batcher(int mostAtOnce, Function<List<Q>, Mono<List<A>>> call) {
        this.mostAtOnce = mostAtOnce;
        this.call = call;
    }

    /** The answer is from a call that begins after the subscription. */
    public Mono<A> ask(Q question, Duration patience) {
        return Mono.fromFuture(
                () -> {
                    var asked = new Waiting<Q, A>(
                            question, System.nanoTime() + patience.toNanos(), new CompletableFuture<>());
                    boolean isNext;
                    synchronized (this) {
                        Waiting<Q, A> first = waiting.peek();
                        isNext = first == null || asked.dueNanos() - first.dueNanos() < 0;
                        waiting.add(asked);
                    }
                    if (isNext) {
                        callIfDue();
                    }
                    return asked.answer();
                },
                true);
    }

    private void callIfDue() {
        List<Waiting<Q, A>> batch;
        synchronized (this) {
            Waiting<Q, A> first = waiting.peek();
            if (calling || first == null) {
                return;
            }
            if (timer != null) {
                timer.dispose();
                timer = null;
            }
            long leftNanos = first.dueNanos() - System.nanoTime();
            if (leftNanos > 0) {
                timer = Schedulers.parallel().schedule(this::callIfDue, leftNanos, TimeUnit.NANOSECONDS);
                return;
            }
            calling = true;
            batch = take(mostAtOnce);
        }
        Mono.defer(() -> call.apply(batch.stream().map(Waiting::question).toList()))
                .single()
                .subscribe(answers -> deliver(batch, answers), error -> fail(batch, error));
    }

    private void deliver(List<Waiting<Q, A>> batch, List<A> answers) {
        synchronized (this) {
            calling = false;
        }
        callIfDue();
        for (int i = 0; i < batch.size(); i++) {
            batch.get(i).answer().complete(answers.get(i));
        }
    }

    /** Those that came meanwhile fail too, or each batch of them would sit through a time-out of its own. */
    private void fail(List<Waiting<Q, A>> batch, Throwable error) {
        List<Waiting<Q, A>> later;
        synchronized (this) {
            calling = false;
            later = take(Integer.MAX_VALUE);
        }
        Stream.concat(batch.stream(), later.stream())
                .forEach(asked -> asked.answer().completeExceptionally(error));
    }

    private List<Waiting<Q, A>> take(int most) {
        List<Waiting<Q, A>> taken = new ArrayList<>();
        while (taken.size() < most && !waiting.isEmpty()) {
            taken.add(waiting.remove());
        }
        return taken;
    }
}
