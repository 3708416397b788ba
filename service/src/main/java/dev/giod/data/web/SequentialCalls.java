package dev.giod.data.web;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.data.read.Sequential;
import dev.giod.engine.console.ConsoleLog;
import dev.giod.engine.console.Cursor;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import java.util.OptionalLong;

/** What the routes do differently on a device that has no size. */
public final class SequentialCalls {
    private SequentialCalls() {}

    /** Refuses a {@code from} in the query that cannot be met, and returns what moves the console's cursor there. */
    static Runnable checkFrom(Call call, LiveBinding binding) {
        OptionalLong from = call.queryLong("from");
        if (from.isEmpty()) {
            return () -> {};
        }
        Cursor cursor = Sequential.cursor(binding)
                .orElseThrow(
                        () -> Failure.invalid("not-a-console", "Only a console keeps its output. Leave out from."));
        long end = binding.region().capability(ConsoleLog.class).orElseThrow().end();
        if (from.getAsLong() > end) {
            throw Failure.of(
                    Failure.Kind.OUT_OF_RANGE,
                    "offset-past-end",
                    "The console's output so far ends at offset " + end + ". Ask from there.");
        }
        return () -> cursor.seek(from.getAsLong());
    }

    /** Tells a console's reader the offset of the first byte that it will get. */
    public static void tellOffset(Call call, LiveBinding binding) {
        Sequential.cursor(binding)
                .ifPresent(cursor -> call.response().header("Console-Offset", Long.toString(cursor.position())));
    }

    static void refuseOffset(Call call, boolean hasContentRange) {
        if (hasContentRange || call.queryLong("offset").orElse(0) != 0) {
            throw Failure.invalid(
                    "device-is-sequential", "A sequential device has no offsets. Leave out offset and Content-Range.");
        }
    }
}
