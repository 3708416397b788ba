package dev.giod.data.flash;

import dev.giod.agent.binding.BoundDevice;
import dev.giod.api.model.TransferProgress;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.region.Description;
import dev.giod.engine.region.Region;
import dev.giod.failure.Failure;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A channel that a part of giod has bound for itself. It ends when its holder unbinds it. */
final class HeldChannel implements BoundDevice {
    private final String id = UUID.randomUUID().toString();
    private final String pool;
    private final Region region;
    private final Channel channel;
    private final BufferAccount buffers;
    private final Map<Class<?>, Object> kept = new ConcurrentHashMap<>();

    HeldChannel(String pool, Region region, Channel channel, BufferAccount buffers) {
        this.pool = pool;
        this.region = region;
        this.channel = channel;
        this.buffers = buffers;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String pool() {
        return pool;
    }

    @Override
    public Region region() {
        return region;
    }

    @Override
    public Description description() {
        return region.description().orElseThrow();
    }

    @Override
    public Channel channel() {
        return channel;
    }

    @Override
    public BufferAccount buffers() {
        return buffers;
    }

    @Override
    public void noteTraffic() {}

    @Override
    public Failure failureOf(Transfer nak) {
        return Failure.of(nak.status(), nak.detail());
    }

    @Override
    public Runnable onEnd(Consumer<Failure> listener) {
        return () -> {};
    }

    @Override
    public Runnable showProgress(Supplier<TransferProgress> progress) {
        return () -> {};
    }

    @Override
    public <T> T keep(Class<T> type, Supplier<T> first) {
        return type.cast(kept.computeIfAbsent(type, key -> first.get()));
    }
}
