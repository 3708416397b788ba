package dev.giod.engine.region;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Opens a region's device, closes it, and opens it again. These steps form one chain, so a device is never opened while
 * its last opening, or any call into it, is still there.
 */
final class Lifecycle {
    private final DeviceRegion region;
    private final Environment environment;
    private final DeviceSpec spec;
    private final Driver driver;
    private final Runnable onClosed;
    private final CompletableFuture<Void> firstTry = new CompletableFuture<>();
    private final CompletableFuture<Void> chainEnded = new CompletableFuture<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();

    /** An operator's word for one insertion, which the next opening uses up. */
    private record Confirmation(@Nullable String insertion, CompletableFuture<Void> tried) {}

    private final AtomicReference<Confirmation> confirmation = new AtomicReference<>(unconfirmed());
    private volatile @Nullable String doubtedInsertion;
    private volatile Identity recorded;
    private volatile boolean registering;
    private Duration delay;
    private long openedAtNanos;
    /** Guarded by this. Whoever takes it away carries on the chain. */
    private @Nullable Future<?> retry;

    Lifecycle(DeviceRegion region, DeviceSpec spec, Driver driver, Runnable onClosed) {
        this.region = region;
        this.environment = region.environment;
        this.spec = spec;
        this.driver = driver;
        this.onClosed = onClosed;
        this.recorded = spec.identity();
        this.delay = environment.settings().firstReopenDelay();
    }

    CompletableFuture<Void> register() {
        registering = true;
        environment.lifecycleExecutor().execute(this::open);
        return firstTry;
    }

    CompletableFuture<Void> restore(Duration maxWait) {
        Future<?> impatience = environment.threads().after(maxWait, () -> firstTry.complete(null));
        environment.lifecycleExecutor().execute(this::open);
        return firstTry.whenComplete((ignored, failure) -> impatience.cancel(false));
    }

    Identity recorded() {
        return recorded;
    }

    boolean awaitsConfirmation() {
        return doubtedInsertion != null;
    }

    CompletionStage<Void> confirm() {
        String insertion = doubtedInsertion;
        if (insertion == null) {
            return CompletableFuture.completedFuture(null);
        }
        Confirmation given = confirmation.updateAndGet(last -> new Confirmation(insertion, last.tried()));
        if (!retryNow() && doubtedInsertion == null) {
            // An opening that was under way has succeeded, so no other will follow.
            given.tried().complete(null);
        }
        return given.tried().applyToEither(closed, done -> null);
    }

    /** Returns whether an opening was waiting for its time. */
    boolean retryNow() {
        boolean waiting = takeRetry();
        if (waiting) {
            environment.lifecycleExecutor().execute(this::open);
        }
        return waiting;
    }

    CompletableFuture<Void> closed() {
        return closed;
    }

    /** Called once, after the region's condition has become closed. */
    void close(CompletionStage<Void> bindingsDrained) {
        if (takeRetry()) {
            chainEnded.complete(null);
        }
        chainEnded.runAfterBothAsync(bindingsDrained, this::finishClosing, environment.lifecycleExecutor());
    }

    /** An opening has no call left. */
    void drained(Opening opening, Condition why) {
        environment.lifecycleExecutor().execute(() -> {
            opening.context().retire();
            Future<?> watch = watchForHang();
            Failures.closeAndLog(opening.device(), region.redactor);
            watch.cancel(false);
            if (System.nanoTime() - openedAtNanos
                    > environment.settings().maxReopenDelay().toNanos()) {
                delay = environment.settings().firstReopenDelay();
            }
            retryLater(why);
        });
    }

    private static Confirmation unconfirmed() {
        return new Confirmation(null, new CompletableFuture<>());
    }

    private void open() {
        Confirmation given = confirmation.getAndSet(unconfirmed());
        open(new DriverContext(region, registering, given.insertion()));
        given.tried().complete(null);
    }

    private void open(DriverContext context) {
        Future<?> watch = watchForHang();
        Device device = null;
        try {
            requireNotClosed();
            device = driver.open(config(), context);
            var opening = new Opening(region, device, context);
            context.verify(opening.description().identity());
            watch.cancel(false);
            recorded = opening.description().identity();
            openedAtNanos = System.nanoTime();
            doubtedInsertion = null;
            if (!region.bringUp(opening)) {
                requireNotClosed();
            }
            confirmation.getAndSet(unconfirmed()).tried().complete(null);
        } catch (Throwable failure) {
            doubtedInsertion = context.doubtedInsertion();
            context.retire();
            if (device != null) {
                Failures.closeAndLog(device, region.redactor);
            }
            watch.cancel(false);
            failed(region.redactor.refusal(Failures.whileOpening(failure)));
            return;
        }
        context.replayFailure();
        firstTry.complete(null);
    }

    /** Secrets are read for each opening, so one that was missing or has changed needs no new config. */
    private Config config() throws IOException {
        var files = new SecretFiles(environment.settings().secretDirectories());
        try {
            return new Config("config", new SecretKeys(driver).resolved(spec.config(), files, region.redactor));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Called by the region, under its lock, when an opening goes into service. */
    void registered() {
        registering = false;
    }

    private void failed(OpenException refusal) {
        if (registering) {
            region.close().thenRun(() -> firstTry.completeExceptionally(refusal));
            chainEnded.complete(null);
            return;
        }
        Condition why = Failures.conditionOf(region, refusal);
        region.report(null, why);
        retryLater(why);
        firstTry.complete(null);
    }

    private void retryLater(Condition why) {
        // After a fault or a hang the device is still there and still ours. Once it is gone, another may take its
        // place.
        if (why.state() == Condition.State.UNPLUGGED || why.status() == Status.MISTAKEN_IDENTITY) {
            environment.reservations().releaseKey(region);
        }
        synchronized (this) {
            if (!region.isClosed()) {
                Duration wait = delay;
                delay = Collections.min(
                        List.of(delay.multipliedBy(2), environment.settings().maxReopenDelay()));
                retry = environment.threads().after(wait, this::retryNow);
                return;
            }
        }
        chainEnded.complete(null);
    }

    private synchronized boolean takeRetry() {
        if (retry == null) {
            return false;
        }
        retry.cancel(false);
        retry = null;
        return true;
    }

    private Future<?> watchForHang() {
        Duration threshold = environment.settings().hangThreshold();
        return environment.threads().after(threshold, () -> {
            Condition hung = Failures.hung(threshold);
            if (registering) {
                region.close();
                firstTry.completeExceptionally(new OpenException(OpenException.Reason.MISSING, hung.reason()));
            } else {
                region.report(null, hung);
                firstTry.complete(null);
            }
        });
    }

    private void requireNotClosed() throws OpenException {
        if (region.isClosed()) {
            throw new OpenException(OpenException.Reason.FAILED, "The device was closed while it was being opened.");
        }
    }

    private void finishClosing() {
        Threads.guarded(() -> region.storage.close(registering));
        environment.reservations().releaseAll(region);
        onClosed.run();
        closed.complete(null);
    }
}
