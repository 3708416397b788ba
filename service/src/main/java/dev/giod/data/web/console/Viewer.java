package dev.giod.data.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.agent.binding.ConsoleParts;
import dev.giod.api.model.ConsoleMessage;
import dev.giod.data.console.Console;
import dev.giod.data.console.Timestamps;
import dev.giod.data.console.Wakeups;
import dev.giod.engine.channel.Status;
import dev.giod.engine.region.Condition;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.time.Duration;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerResponse;

/**
 * One reading of a console's log, as raw bytes or as a feed of events. It reads the next chunk only when the socket has
 * taken the last, so a viewer that stops costs one chunk of memory and holds up nobody.
 */
final class Viewer {
    private static final String EVENT_STREAM = "text/event-stream";
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);
    private static final int MAX_UNSENT_LINE_CHANGES = 64;

    private final Console console;
    private final Call call;
    private final HttpServerResponse response;
    private final boolean asEvents;
    private final boolean follows;
    private final Wakeups wakeups = new Wakeups();
    private final Queue<ConsoleMessage> lineChanges = new ArrayBlockingQueue<>(MAX_UNSENT_LINE_CHANGES);
    private final long limit;
    private final @Nullable Timestamps timestamps;
    private @Nullable String lastLineState;
    private long next;
    private boolean done;

    /** Of all the output, from where the call asks. */
    static Viewer of(Console console, Call call) {
        return new Viewer(console, call, firstOffset(console, call), Long.MAX_VALUE, null);
    }

    /** Of one binding's part. */
    static Viewer of(ConsoleParts.Part part, Call call) {
        Console console = Console.of(part.region());
        long limit = Math.min(part.to().orElse(Long.MAX_VALUE), console.log().end());
        long first = Math.max(
                part.from().orElse(limit),
                console.checked(call.queryLong("from").orElse(0)));
        return new Viewer(
                console,
                call,
                Math.min(first, limit),
                limit,
                call.queryBoolean("timestamps", false) ? new Timestamps(console.log()) : null);
    }

    private Viewer(Console console, Call call, long first, long last, @Nullable Timestamps timestamps) {
        this.timestamps = timestamps;
        this.console = console;
        this.call = call;
        this.response = call.response();
        this.asEvents = call.prefers(EVENT_STREAM);
        this.follows = call.queryBoolean("follow", false);
        this.next = first;
        this.limit = follows ? last : Math.min(last, console.log().end());
    }

    Mono<Void> serve() {
        Runnable unwatchLog = console.log().watch(wakeups::signal);
        Runnable unwatchLine = asEvents ? console.region().watch(this::lineChanged) : () -> {};
        return Mono.defer(this::step).repeat(() -> !done).then().doFinally(signal -> {
            unwatchLog.run();
            unwatchLine.run();
        });
    }

    private static long firstOffset(Console console, Call call) {
        var from = call.queryLong("from");
        var tailBytes = call.queryLong("tailBytes");
        if (from.isPresent() && tailBytes.isPresent()) {
            throw Failure.invalid("invalid-request", "Give from or tailBytes, not both.");
        }
        String resumed = call.request().requestHeaders().get("Last-Event-ID");
        if (resumed != null) {
            return console.checked(Long.parseLong(resumed));
        }
        return tailBytes.isPresent()
                ? Math.max(console.log().start(), console.log().end() - tailBytes.getAsLong())
                : console.checked(from.orElse(0));
    }

    private Mono<Void> step() {
        wakeups.clear();
        boolean closed = console.log().isClosed();
        return console.read(next).flatMap(read -> {
            int length = (int) Math.max(0, Math.min(read.bytes().length, limit - read.offset()));
            var output = length == read.bytes().length
                    ? read
                    : new Console.Output(read.offset(), Arrays.copyOf(read.bytes(), length));
            long gapBytes = Math.min(output.offset(), limit) - next;
            next = output.next();
            done = next >= limit || (closed && next >= console.log().end());
            return begin(output.offset(), gapBytes)
                    .then(Mono.defer(() -> timestamps == null
                            ? Mono.just(asEvents ? events(output, gapBytes) : output.bytes())
                            : timestamps.addedTo(output)))
                    .flatMap(this::send)
                    .then(Mono.defer(this::awaitNews));
        });
    }

    private Mono<Void> begin(long offset, long gapBytes) {
        if (response.hasSentHeaders()) {
            // Raw bytes have no way to mark a gap. A broken response has the client ask again, and hear of it then.
            return gapBytes == 0 || asEvents
                    ? Mono.empty()
                    : Mono.error(Failure.of(Status.DATA_OVERRUN, "The viewer fell behind the console's log."));
        }
        if (!follows && !asEvents && timestamps == null) {
            response.header(HttpHeaderNames.CONTENT_LENGTH, Long.toString(Math.max(0, limit - offset)));
        }
        return response.header(HttpHeaderNames.CONTENT_TYPE, asEvents ? EVENT_STREAM : "application/octet-stream")
                .header(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .header("X-Content-Type-Options", "nosniff")
                .header("X-Accel-Buffering", "no")
                .header(Notices.OFFSET_HEADER, Long.toString(offset))
                .header("Console-Gap-Bytes", Long.toString(gapBytes))
                .header("Console-Line", Notices.state(console.region().condition()))
                .sendHeaders()
                .then();
    }

    private byte[] events(Console.Output output, long gapBytes) {
        var text = new StringBuilder();
        if (gapBytes > 0) {
            append(text, Notices.gap(output.offset(), gapBytes), output.offset());
        }
        long offset = output.offset();
        while (true) {
            ConsoleMessage change = lineChanges.peek();
            boolean due = change != null && (done || change.getOffset() <= output.next());
            long end = change != null && due ? Math.min(change.getOffset(), output.next()) : output.next();
            if (end > offset) {
                byte[] bytes = Arrays.copyOfRange(
                        output.bytes(), (int) (offset - output.offset()), (int) (end - output.offset()));
                append(text, Notices.output(offset, bytes), end);
                offset = end;
            }
            if (change == null || !due) {
                return text.toString().getBytes(UTF_8);
            }
            lineChanges.remove(change);
            append(text, change, offset);
        }
    }

    private void append(StringBuilder text, ConsoleMessage message, long resumeAt) {
        text.append("event: %s\nid: %s\ndata: %s\n\n".formatted(message.getType(), resumeAt, call.toJson(message)));
    }

    private Mono<Void> awaitNews() {
        if (done || next < console.log().end()) {
            return Mono.empty();
        }
        return wakeups.await(HEARTBEAT)
                .flatMap(news -> !news && asEvents ? send(":\n\n".getBytes(UTF_8)) : Mono.empty());
    }

    /** Reactor Netty drops the bytes of a Mono once the headers have gone. */
    private Mono<Void> send(byte[] bytes) {
        return bytes.length == 0
                ? Mono.empty()
                : response.sendByteArray(Flux.just(bytes).hide()).then();
    }

    private void lineChanged(Condition condition) {
        String state = Notices.state(condition);
        if (!state.equals(lastLineState)) {
            lastLineState = state;
            ConsoleMessage change = Notices.line(console.log().end(), condition);
            while (!lineChanges.offer(change)) {
                lineChanges.poll();
            }
            wakeups.signal();
        }
    }
}
