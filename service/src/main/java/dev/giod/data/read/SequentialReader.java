package dev.giod.data.read;

import static java.util.Objects.requireNonNull;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Pending;
import dev.giod.data.activity.Resource;
import dev.giod.data.console.CursorReader;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Reads a sequential device for one call. A byte that has been read is gone from the device, so there is one READ at a
 * time and none ahead, and bytes that do not reach the socket are put back for the binding's next reader.
 */
public final class SequentialReader implements Resource {
    private final Activity activity;
    private final Unsent unsent;
    private final Optional<CursorReader> onConsole;
    private @Nullable Read read;

    private record Read(Buffer buffer, int sizeBytes, Pending pending, CompletableFuture<Transfer> reply) {}

    public SequentialReader(Activity activity, Unsent unsent) {
        this.activity = activity;
        this.unsent = unsent;
        this.onConsole = Sequential.cursor(activity.binding())
                .map(cursor -> CursorReader.join(activity.binding(), activity::stop));
    }

    /** On a console, ends the binding's earlier readers and waits until they have let go of its cursor. */
    public Mono<Void> takeOver() {
        return onConsole
                .map(CursorReader::takeOver)
                .map(free -> {
                    free.thenRun(activity::wake);
                    return activity.until(free::isDone);
                })
                .orElseGet(Mono::empty);
    }

    public boolean isReading() {
        return read != null;
    }

    /** Takes over the buffer. */
    public void start(Buffer into, @Nullable Duration timeout) {
        Transfer transfer = Transfer.read(0, into);
        if (timeout != null) {
            transfer.withTimeout(timeout);
        }
        var channel = activity.binding().channel();
        read = new Read(into, into.size(), new Pending(() -> channel.abort(transfer)), new CompletableFuture<>());
        read.reply().thenRun(activity.track(read.pending()));
        channel.send(transfer, read.reply()::complete);
    }

    /** The bytes, which the caller releases, or null while none have come. None at all means that none ever will. */
    @Nullable
    public ByteBuf poll() {
        Read current = requireNonNull(read);
        if (!current.pending().isDone()) {
            if (!unsent.isEmpty()) {
                // There are bytes to serve, so the READ must not wait for more.
                current.pending().abort();
            }
            return null;
        }
        read = null;
        Transfer reply = current.reply().join();
        ByteBuf bytes = unsent.before(current.buffer().toByteBuf(), current.sizeBytes());
        if (!bytes.isReadable() && !reply.isAcked() && reply.status() != Status.DATA_UNDERRUN) {
            bytes.release();
            throw activity.binding().failureOf(reply);
        }
        activity.traffic().read().increment(reply.count());
        return bytes;
    }

    /** Writes bytes from {@link #poll},  and puts them back if the client has gone. */
    public void deliver(ByteBuf bytes, Function<ByteBuf, Boolean> write) {
        try {
            if (!write.apply(bytes.retainedDuplicate())) {
                unsent.putBack(bytes);
            }
        } finally {
            bytes.release();
        }
    }

    @Override
    public void close() {
        Read abandoned = read;
        read = null;
        if (abandoned == null) {
            onConsole.ifPresent(CursorReader::leave);
        } else {
            abandoned.reply().thenRun(() -> {
                ByteBuf bytes = abandoned.buffer().toByteBuf();
                unsent.append(bytes);
                bytes.release();
                onConsole.ifPresent(CursorReader::leave);
            });
        }
    }
}
