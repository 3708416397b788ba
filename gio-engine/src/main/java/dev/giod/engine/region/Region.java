package dev.giod.engine.region;

import dev.giod.engine.channel.Channel;
import dev.giod.engine.driver.DeviceContext;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/** One device in the engine, up or down. Every method is thread-safe and returns without blocking. */
public interface Region {
    String name();

    /** What the last opening found. Empty only if a restored device has not been up yet. */
    Optional<Description> description();

    /** The device's {@linkplain dev.giod.engine.driver.RandomAccessDevice#sectorBytes sector size}, or 0 while it is down. */
    int sectorBytes();

    Condition condition();

    /**
     * Tells {@code listener} the present condition and then each change, in order and one at a time. It must not block.
     *
     * @return stops the calls
     */
    Runnable watch(Consumer<Condition> listener);

    /** Whether it is down because its driver {@linkplain DeviceContext#requireConfirmation cannot tell} what it found. */
    boolean awaitsConfirmation();

    /**
     * Takes what the driver last found for the recorded device, if it {@link #awaitsConfirmation}. The stage completes
     * when the device has been tried again. If it has been unplugged since, it stays down.
     */
    CompletionStage<Void> confirm();

    /** Looks at the device now, and not at its next turn: probes it if it is open, and else tries to open it. */
    void recheck();

    /** Closes the device, to open it anew: for a medium that has been elsewhere, of which the host may not have heard. */
    void reopen();

    /** A new, unbound channel. */
    Channel connect();

    /** What the driver keeps under this type (see {@link DeviceContext#keep}), such as a console's log. */
    <T> Optional<T> capability(Class<T> type);

    /**
     * Closes every channel and then the device. The stage completes when no driver call is left, a hung one included,
     * and the device can be opened anew. It never fails, and may be asked for any number of times.
     */
    CompletionStage<Void> close();
}
