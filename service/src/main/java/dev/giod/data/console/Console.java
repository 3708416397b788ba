package dev.giod.data.console;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.channel.Status;
import dev.giod.engine.console.ConsoleLog;
import dev.giod.engine.console.Cursor;
import dev.giod.engine.region.Region;
import dev.giod.failure.Failure;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** A device that captures its output, with the reading of its log kept off the event loops. */
public record Console(Region region, ConsoleLog log) {
    private static final int CHUNK_BYTES = 64 * 1024;

    public static Console of(Region region) {
        return new Console(region, region.capability(ConsoleLog.class).orElseThrow(() -> noLog(region)));
    }

    private static Failure noLog(Region region) {
        if (region.description().isEmpty()) {
            return Failure.of(Status.NOT_RESPONDING, region.condition().reason());
        }
        String advice = region.description().orElseThrow().isSwitch()
                ? "Use a board's member that is one."
                : "Move its data through /data or /transfers.";
        return Failure.of(
                        Failure.Kind.UNPROCESSABLE,
                        "not-a-console",
                        "'" + region.name() + "' is not a console. " + advice)
                .withUdiStatus(Status.NOT_SUPPORTED);
    }

    public Cursor cursorOf(LiveBinding binding) {
        return log.cursor(binding.id())
                .orElseThrow(() -> Failure.gone("binding-ended", "The binding has ended. Make a new one."));
    }

    /** Returns an offset that a client gave, unless the console has not got that far. */
    public long checked(long offset) {
        long end = log.end();
        if (offset > end) {
            throw Failure.of(
                    Failure.Kind.OUT_OF_RANGE,
                    "offset-past-end",
                    "The output of '" + region.name() + "' so far ends at offset " + end + ", before " + offset
                            + ". Offsets begin again at 0 when a device is deleted and registered anew.");
        }
        return offset;
    }

    /** The next output from an offset, which is empty at the end. After a gap it begins later than was asked. */
    public Mono<Output> read(long offset) {
        if (offset >= log.end()) {
            return Mono.just(new Output(offset, new byte[0]));
        }
        return Mono.fromCallable(() -> readNow(offset)).subscribeOn(Schedulers.boundedElastic());
    }

    /** As {@link #read}, on a thread that may block. It is null if that was interrupted. */
    public @Nullable Output readNow(long from) throws IOException {
        try {
            for (long offset = from; ; offset = log.start()) {
                var bytes = new byte[(int) Math.min(CHUNK_BYTES, log.end() - offset)];
                int count = log.read(offset, ByteBuffer.wrap(bytes));
                if (count != ConsoleLog.DROPPED) {
                    return new Output(offset, count == bytes.length ? bytes : Arrays.copyOf(bytes, count));
                }
            }
        } catch (ClosedByInterruptException cancelled) {
            return null;
        }
    }

    /** A run of a console's output. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Output(long offset, byte[] bytes) {
        public long next() {
            return offset + bytes.length;
        }
    }
}
