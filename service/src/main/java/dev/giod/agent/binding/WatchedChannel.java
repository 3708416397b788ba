package dev.giod.agent.binding;

import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.region.Region;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/** A channel that notes whether anything was sent on it that can change the device, and tells of each switching. */
final class WatchedChannel implements Channel {
    private final Channel channel;
    private final Region region;
    private final Consumer<Transfer> onSwitched;
    private volatile boolean written;

    /** @param onSwitched gets each SWITCH as it comes back, before its sender does */
    WatchedChannel(Region region, Consumer<Transfer> onSwitched) {
        this.onSwitched = onSwitched;
        this.channel = region.connect();
        this.region = region;
    }

    void noteWritten() {
        written = true;
    }

    boolean hasWritten() {
        return written;
    }

    @Override
    public void send(Transfer transfer, Consumer<? super Transfer> completion) {
        if (!written && canChange(transfer)) {
            written = true;
        }
        if (transfer.op() == Op.SWITCH) {
            channel.send(transfer, reply -> {
                onSwitched.accept(reply);
                completion.accept(reply);
            });
        } else {
            channel.send(transfer, completion);
        }
    }

    /** What a driver's own operation does is not known, so it counts. */
    boolean canChange(Transfer transfer) {
        Buffer data = transfer.buffer();
        return switch (transfer.op()) {
            case Op.READ,
                    Op.READ_MEDIUM,
                    Op.CHECKSUM,
                    Op.EXTENTS,
                    Op.FLUSH,
                    Op.POSITION,
                    Op.DIAG_ENABLE,
                    Op.DIAG_DISABLE -> false;
            case Op.WRITE -> data != null && data.size() > 0;
            case Op.DIAG_RUN_TEST ->
                region.description()
                        .map(device -> device.tests().stream()
                                .anyMatch(test -> test.number() == transfer.test() && test.destructive()))
                        .orElse(true);
            default -> true;
        };
    }

    @Override
    public CompletionStage<Bind> bind(Bind bind) {
        return channel.bind(bind);
    }

    @Override
    public void abort(Transfer transfer) {
        channel.abort(transfer);
    }

    @Override
    public CompletionStage<Void> unbind() {
        return channel.unbind();
    }

    @Override
    public long lossCount() {
        return channel.lossCount();
    }

    @Override
    public CompletionStage<Void> closed() {
        return channel.closed();
    }

    @Override
    public void close() {
        channel.close();
    }
}
