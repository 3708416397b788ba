package dev.giod.data.web.console;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.api.model.ExpectRequest;
import dev.giod.api.model.ExpectResult;
import dev.giod.data.console.Console;
import dev.giod.data.console.OutputSearch;
import dev.giod.data.console.Patterns;
import dev.giod.data.console.Wakeups;
import dev.giod.engine.channel.Status;
import dev.giod.engine.console.Cursor;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** One wait for output that matches. It searches the log, so it takes no byte from the binding's readers. */
final class Expectation {
    private static final long DEFAULT_TIMEOUT_MILLIS = 30_000;
    /** Output that is there already is searched for this long past the time-out, so that 0 means "look, don't wait". */
    private static final Duration BACKLOG_GRACE = Duration.ofSeconds(2);

    private final LiveBinding binding;
    private final Console console;
    private final Cursor cursor;
    private final long from;
    private final long timeoutMillis;
    private final long deadlineNanos;
    private final OutputSearch search;
    private final Wakeups wakeups = new Wakeups();

    Expectation(LiveBinding binding, ExpectRequest request) {
        this.binding = binding;
        this.console = Console.of(binding.region());
        this.cursor = console.cursorOf(binding);
        Long asked = request.getFrom();
        this.from = asked == null ? cursor.mark() : console.checked(asked);
        this.timeoutMillis = Objects.requireNonNullElse(request.getTimeoutMillis(), DEFAULT_TIMEOUT_MILLIS);
        this.deadlineNanos =
                System.nanoTime() + Duration.ofMillis(timeoutMillis).toNanos();
        this.search = new OutputSearch(
                Patterns.compile(request.getPattern()), from, Boolean.TRUE.equals(request.getIgnoreColors()));
    }

    Mono<Void> answer(Call call) {
        Mono<ExpectResult> bindingEnds = Mono.create(sink -> sink.onDispose(binding.onEnd(sink::error)::run));
        Runnable unwatch = console.log().watch(wakeups::signal);
        return Mono.defer(this::step)
                .repeat()
                .next()
                .or(bindingEnds)
                .doFinally(signal -> unwatch.run())
                .flatMap(result -> deliver(result, call));
    }

    private Mono<ExpectResult> step() {
        wakeups.clear();
        return console.read(search.next())
                .publishOn(Schedulers.boundedElastic())
                .flatMap(piece -> {
                    boolean moreIsThere = piece.next() < console.log().end();
                    if (piece.bytes().length > 0) {
                        binding.noteTraffic();
                    }
                    Optional<ExpectResult> found = search.feed(piece, moreIsThere);
                    return found.map(Mono::just).orElseGet(() -> goOn(moreIsThere));
                });
    }

    private Mono<ExpectResult> goOn(boolean moreIsThere) {
        Duration left = Duration.ofNanos(deadlineNanos - System.nanoTime());
        if (left.plus(moreIsThere ? BACKLOG_GRACE : Duration.ZERO).isNegative()) {
            return Mono.error(timedOut());
        }
        return moreIsThere ? Mono.empty() : wakeups.await(left).then(Mono.empty());
    }

    /** The mark moves first, because the client's next call may come before this answer is known to be written. */
    private Mono<Void> deliver(ExpectResult result, Call call) {
        cursor.setMark(result.getNext());
        return call.writeJson(200, result).doOnError(unsent -> cursor.setMark(from));
    }

    private Failure timedOut() {
        String found = search.next() == from
                ? "The console printed nothing after offset " + from + "."
                : "Its output from offset " + from + " to " + search.next() + " ends with \"" + search.tail() + "\".";
        String line = console.region().condition().isUp()
                ? ""
                : " Its line is down. " + console.region().condition().reason();
        String limit =
                search.isPastLongestMatch() ? " A match may span at most 16 KiB, so look for its end alone." : "";
        return Failure.of(Status.TIMEOUT, "Nothing matched within " + timeoutMillis + " ms. " + found + limit + line);
    }
}
