package dev.giod.engine.region;

import dev.giod.engine.channel.Event;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Host;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The context of one opening. It exists before the opening does, since a driver may signal while it opens. */
final class DriverContext implements DeviceContext {
    private final DeviceRegion region;
    private final Reservations reservations;
    private final boolean registering;
    private final @Nullable String confirmedInsertion;
    private volatile @Nullable String doubtedInsertion;
    private volatile boolean confirmed;
    private volatile Condition line = Condition.UP;
    private volatile @Nullable Opening opening;
    private volatile @Nullable Throwable failure;
    private @Nullable String resourceKey;
    private boolean retired;

    DriverContext(DeviceRegion region, boolean registering, @Nullable String confirmedInsertion) {
        this.region = region;
        this.reservations = region.environment.reservations();
        this.registering = registering;
        this.confirmedInsertion = confirmedInsertion;
    }

    @Override
    public Host host() {
        return region.environment.host();
    }

    @Override
    public String deviceName() {
        return region.name();
    }

    @Override
    public boolean registering() {
        return registering;
    }

    @Override
    public Path storageDirectory() throws IOException {
        return region.storage.directory();
    }

    @Override
    public synchronized void reserve(String key) throws OpenException {
        requireNotRetired();
        reservations.reserveKey(region, key);
        resourceKey = key;
    }

    @Override
    public void verify(Identity found) throws OpenException {
        Optional<String> mismatch = recorded().mismatch(found);
        if (mismatch.isPresent()) {
            throw new OpenException(
                    OpenException.Reason.MISTAKEN_IDENTITY,
                    "This is not the device that was registered as '" + region.name() + "': " + mismatch.get()
                            + ". Put that one back, or delete the device and register this one.");
        }
        if (found.resourceKey() != null) {
            reserve(found.resourceKey());
        }
    }

    @Override
    public Identity recorded() {
        // Once this opening is in service, what it found is the record.
        return confirmed && opening == null ? Identity.NONE : region.lifecycle().recorded();
    }

    @Override
    public void requireConfirmation(String insertion, String doubt) throws OpenException {
        if (insertion.equals(confirmedInsertion)) {
            confirmed = true;
            return;
        }
        doubtedInsertion = insertion;
        throw new OpenException(
                OpenException.Reason.MISTAKEN_IDENTITY,
                doubt + " If it is the same one, run 'gioctl confirm " + region.name() + "': any clean-up that it is"
                        + " owed then runs. If not, put that one back, or delete the device.");
    }

    @Override
    public synchronized void reserveMemory(long bytes) throws OpenException {
        requireNotRetired();
        reservations.reserveMemory(region, bytes);
    }

    @Override
    public <T> T keep(Class<T> type, Factory<? extends T> factory) throws IOException {
        return region.storage.keep(type, factory);
    }

    @Override
    public void ready() {
        Opening current = opening;
        if (current != null) {
            current.mailbox().ready();
        }
    }

    @Override
    public void lineDown(String reason) {
        synchronized (this) {
            if (!retired) {
                reservations.releaseKey(region);
            }
        }
        line = Failures.unplugged(reason);
        showLine();
    }

    @Override
    public void lineUp() {
        try {
            reserveAgain();
            line = Condition.UP;
            showLine();
        } catch (OpenException taken) {
            fail(taken);
        }
    }

    @Override
    public CompletionStage<Void> emit(int code, byte[] params) {
        if (code < Event.CUSTOM || code > 0xFF || params.length > Transfer.MAX_PARAMS_BYTES) {
            throw new IllegalArgumentException("A driver's event has a code of 16 to 255, and at most 4000 bytes.");
        }
        CompletableFuture<Void> responses = CompletableFuture.completedFuture(null);
        synchronized (region.lock) {
            if (opening != null && region.opening() == opening) {
                responses = region.bindings.emit(code, params.clone());
            }
        }
        region.outbox.deliver();
        return responses;
    }

    @Override
    public void fail(Throwable cause) {
        failure = cause;
        Opening current = opening;
        if (current != null) {
            current.fail(cause);
        }
    }

    @Nullable
    String doubtedInsertion() {
        return doubtedInsertion;
    }

    Condition lineCondition() {
        return line;
    }

    /** Called under the region's lock, as the opening goes into service. */
    void serve(Opening served) {
        opening = served;
    }

    /** Acts on a failure that the driver reported before its opening was in service. */
    void replayFailure() {
        Throwable early = failure;
        if (early != null) {
            fail(early);
        }
    }

    synchronized void retire() {
        retired = true;
        opening = null;
    }

    private synchronized void reserveAgain() throws OpenException {
        if (resourceKey != null) {
            reserve(resourceKey);
        }
    }

    private void showLine() {
        Opening current;
        // Under the lock, an opening that is just going into service has either seen the new line or is seen here.
        synchronized (region.lock) {
            current = opening;
        }
        if (current != null) {
            region.report(current, line);
        }
    }

    private void requireNotRetired() throws OpenException {
        if (retired) {
            throw new OpenException(OpenException.Reason.FAILED, "This opening of the device is closed.");
        }
    }
}
