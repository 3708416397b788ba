package dev.giod.agent.binding;

import dev.giod.api.model.TransferProgress;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.region.Description;
import dev.giod.engine.region.Region;
import dev.giod.failure.Failure;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A device as the data path needs it: through a bound channel, which a binding or a test holds. It is thread-safe. */
public interface BoundDevice {
    String id();

    String pool();

    Region region();

    Description description();

    Channel channel();

    BufferAccount buffers();

    /** Tells of work that makes no driver call. */
    void noteTraffic();

    Failure failureOf(Transfer nak);

    /** Calls the listener when the right to the device ends. Returns what takes it off. */
    Runnable onEnd(Consumer<Failure> listener);

    /** Shows a running transfer. Returns what takes it off. */
    Runnable showProgress(Supplier<TransferProgress> progress);

    /** Its one object of this type, made on first use. */
    <T> T keep(Class<T> type, Supplier<T> first);
}
