package dev.giod.agent.flash;

import dev.giod.api.model.TransferProgress;
import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A flash that this process has taken on. */
final class RunningFlash implements ImageFlasher.Watcher {
    private final UUID id;
    private final Runnable onFile;
    private final CompletableFuture<Failure> stopped = new CompletableFuture<>();
    private volatile @Nullable Supplier<TransferProgress> progress;
    private volatile @Nullable String fileSha256;
    private volatile boolean over;

    RunningFlash(UUID id, Runnable onFile) {
        this.id = id;
        this.onFile = onFile;
    }

    @Override
    public void began(Supplier<TransferProgress> source, Consumer<Failure> stop) {
        progress = source;
        stopped.thenAccept(stop);
    }

    @Override
    public void hasFile(String sha256) {
        fileSha256 = sha256;
        onFile.run();
    }

    static Failure aborted() {
        return Failure.of(Status.ABORTED, "The flash was aborted on request.");
    }

    void abort() {
        stopped.complete(aborted());
    }

    boolean isStopped() {
        return stopped.isDone();
    }

    FlashRepository.Report report() {
        Supplier<TransferProgress> source = progress;
        return new FlashRepository.Report(id, source == null ? null : source.get(), fileSha256);
    }

    /** Its end is stored, or is left to the next process. */
    void end() {
        over = true;
    }

    boolean isOver() {
        return over;
    }
}
