package dev.giod.engine.console;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Spaces typed bytes out, for a board that drops those which come too fast. One thread at a time may use it. */
final class Pace {
    private final long pauseNanos;
    private final Runnable onDue;
    private volatile boolean pausing;

    /** @param pause after each byte, or zero for none */
    Pace(Duration pause, Runnable onDue) {
        this.pauseNanos = pause.toNanos();
        this.onDue = onDue;
    }

    /** A view of the bytes that may go now. */
    ByteBuffer due(ByteBuffer waiting) {
        return pauseNanos == 0 ? waiting.slice() : waiting.slice(waiting.position(), pausing ? 0 : 1);
    }

    void took(int count) {
        if (pauseNanos > 0 && count > 0) {
            pausing = true;
            CompletableFuture.delayedExecutor(pauseNanos, TimeUnit.NANOSECONDS, Runnable::run)
                    .execute(() -> {
                        pausing = false;
                        onDue.run();
                    });
        }
    }
}
