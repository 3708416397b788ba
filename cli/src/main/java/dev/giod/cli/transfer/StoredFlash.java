package dev.giod.cli.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.FlashesApi;
import dev.giod.cli.client.Refusal;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Flash;
import dev.giod.cli.model.FlashRequest;
import dev.giod.cli.model.FlashState;
import dev.giod.cli.model.ProblemDetails;
import dev.giod.cli.model.TransferProgress;
import dev.giod.cli.model.WriteResult;
import dev.giod.cli.terminal.ProgressBar;
import dev.giod.cli.terminal.ProgressBar.Step;
import dev.giod.cli.terminal.Terminal;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A flash that a node runs by itself, and that gioctl follows through any break. It is aborted if gioctl gives up. */
final class StoredFlash implements AutoCloseable {
    private static final Duration MAX_ABORT_TIME = Duration.ofSeconds(4);
    private static final Duration FILE_PAUSE = Duration.ofMillis(100);

    private final Service service;
    private final Cleanup abort = Cleanup.of(this::abort);
    private volatile @Nullable Flash flash;
    private long freshAtNanos = System.nanoTime();

    StoredFlash(Service service) {
        this.service = service;
    }

    static Step stepOf(TransferProgress progress) {
        String label = progress.phase().substring(0, 1).toUpperCase(Locale.ROOT)
                + progress.phase().substring(1);
        return progress.bytes() == 0 && progress.totalBytes() == null
                ? Step.named(label)
                : Step.ofBytes(label, progress.bytes(), requireNonNullElse(progress.totalBytes(), ProgressBar.UNKNOWN));
    }

    /** The key makes a second try return the flash of a first one whose answer was lost. */
    void start(String binding, FlashRequest request) {
        var call = FlashesApi.createFlash(binding)
                .body(request)
                .idempotencyKey(UUID.randomUUID().toString());
        abort.guard(() -> flash = service.persist(call));
    }

    /** The digest of the file once the node has it, or nothing if the flash ended before that. */
    Optional<String> awaitFile() {
        while (isRunning() && now().fileSha256() == null) {
            DaemonThreads.sleep(FILE_PAUSE);
            look(0);
        }
        return Optional.ofNullable(now().fileSha256());
    }

    WriteResult awaitResult() {
        while (isRunning()) {
            look(1);
        }
        ProblemDetails problem = now().problem();
        if (problem != null) {
            throw Refusal.of(problem.status().intValue(), problem.code(), problem.detail());
        }
        return requireNonNull(now().result());
    }

    Step progress() {
        Flash last = flash;
        TransferProgress progress = last == null ? null : last.progress();
        return last != null && last.stale()
                ? Step.named("Waiting for the node")
                : progress == null ? Step.named("Starting") : stepOf(progress);
    }

    private void look(long waitSeconds) {
        flash = service.withPatience(service.patience().plusSeconds(waitSeconds))
                .persist(FlashesApi.getFlash(now().id()).waitSeconds(waitSeconds));
        if (!now().stale()) {
            freshAtNanos = System.nanoTime();
        } else if (System.nanoTime() - freshAtNanos > service.patience().toNanos()) {
            throw new Failure(
                    ExitStatus.UNAVAILABLE,
                    "The node " + now().node() + " is away, and " + now().device()
                            + " may be partly written: flash it again when the node is back.");
        }
    }

    private boolean isRunning() {
        return flash != null && now().state().equals(FlashState.RUNNING);
    }

    private Flash now() {
        return requireNonNull(flash);
    }

    private void abort() {
        try {
            if (isRunning()) {
                service.withPatience(MAX_ABORT_TIME).persist(FlashesApi.abortFlash(now().id()));
            }
        } catch (Failure e) {
            Terminal.tell("The flash " + now().id() + " could not be aborted, and may go on until its binding ends.");
        }
    }

    @Override
    public void close() {
        abort.close();
    }
}
