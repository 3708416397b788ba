package dev.giod.data.read;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.console.ConsoleLog;
import dev.giod.engine.console.Cursor;
import java.util.Optional;

/** A binding's place in a console's output. */
public final class Sequential {
    private Sequential() {}

    /** Where the binding reads next in its console's output. Empty on any other device. */
    public static Optional<Cursor> cursor(LiveBinding binding) {
        return binding.region().capability(ConsoleLog.class).flatMap(log -> log.cursor(binding.id()));
    }

    /** Whether a console's log has dropped the byte that the binding would read next. */
    public static boolean isOvertaken(LiveBinding binding) {
        return binding.region()
                .capability(ConsoleLog.class)
                .flatMap(log -> log.cursor(binding.id()).filter(cursor -> cursor.position() < log.start()))
                .isPresent();
    }
}
