package dev.giod.cli.script;

import dev.giod.cli.api.ConsolesApi;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Refusal;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.ExpectRequest;
import dev.giod.cli.model.ExpectResult;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Waits for a console's output, across restarts of giod. Each wait names its offset, so a lost answer skips no match. */
final class Waits {
    static final long MAX_SECONDS = 3600;

    private static final Duration RETRY_PAUSE = Duration.ofMillis(250);

    private final HeldBinding held;

    Waits(HeldBinding held) {
        this.held = held;
    }

    static Duration limit(long seconds, long mostSeconds) {
        if (seconds < 0 || seconds > mostSeconds) {
            throw Failure.badInput("--within is " + seconds + ": give 0 to " + mostSeconds + " seconds.");
        }
        return Duration.ofSeconds(seconds);
    }

    /** The offset from which the binding's next search would begin. */
    long mark() {
        return held.patientService()
                .persist(ConsolesApi.expect(held.id())
                        .body(new ExpectRequest().pattern("^").timeoutMillis(0L)))
                .offset();
    }

    /** Fails with {@code NOT_IN_TIME}, and the latest output, if nothing matches. */
    ExpectResult await(String pattern, long from, Duration within, boolean ignoreColors) {
        Service service = held.patientService();
        long endNanos = System.nanoTime() + within.toNanos();
        while (true) {
            long leftMillis = TimeUnit.NANOSECONDS.toMillis(endNanos - System.nanoTime());
            var request = new ExpectRequest()
                    .pattern(pattern)
                    .from(from)
                    .timeoutMillis(Math.max(0, leftMillis))
                    .ignoreColors(ignoreColors);
            try {
                return service.call(ConsolesApi.expect(held.id()).body(request));
            } catch (Failure failure) {
                if (failure instanceof Refusal refusal && refusal.code().equals("timeout")) {
                    throw new Failure(
                            ExitStatus.NOT_IN_TIME,
                            refusal.sentence().replaceFirst("within \\d+ ms", "within " + within.toSeconds() + " s"));
                }
                if (held.loss().isDone()) {
                    throw held.loss().join();
                }
                if (!failure.isPassing() || -leftMillis > service.patience().toMillis() || Cleanup.isExiting()) {
                    throw failure;
                }
            }
            DaemonThreads.sleep(RETRY_PAUSE);
        }
    }
}
