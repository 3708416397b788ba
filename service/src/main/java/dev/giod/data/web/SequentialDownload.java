package dev.giod.data.web;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Allocation;
import dev.giod.data.read.Sequential;
import dev.giod.data.read.SequentialReader;
import dev.giod.data.read.Unsent;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import io.netty.buffer.ByteBuf;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import reactor.core.publisher.Mono;

/** Streams a sequential device's output to a client. */
final class SequentialDownload {
    private final LiveBinding binding;
    private final Unsent unsent;
    private final Outbound client;
    private final OptionalLong length;
    private final int chunkBytes;
    private final SequentialReader reader;
    private final Allocation allocation;
    private boolean meetsGap;
    private final AtomicLong sentBytes = new AtomicLong();

    SequentialDownload(Activity activity, Unsent unsent, Outbound client, OptionalLong length, int chunkBytes) {
        this.binding = activity.binding();
        this.unsent = unsent;
        this.client = client;
        this.length = length;
        this.chunkBytes = chunkBytes;
        this.reader = activity.keep(new SequentialReader(activity, unsent));
        this.allocation = activity.keep(new Allocation(activity));
        activity.progress().enter("reading", 0, length, sentBytes::get);
    }

    Mono<Void> takeOver() {
        return reader.takeOver();
    }

    boolean advance() {
        if (!client.isClear()) {
            return false;
        }
        long leftBytes = length.orElse(Long.MAX_VALUE) - sentBytes.get();
        if (leftBytes == 0) {
            client.begin();
            return true;
        }
        if (!reader.isReading()) {
            Buffer into = allocation.poll(() -> unsent.account().allocate((int) Math.min(chunkBytes, leftBytes)));
            if (into == null) {
                return false;
            }
            meetsGap = Sequential.isOvertaken(binding);
            reader.start(into, null);
        }
        ByteBuf bytes = reader.poll();
        if (bytes == null) {
            // But for a gap, the engine refuses at once or not at all, and the client should know that it is attached.
            if (!meetsGap) {
                client.begin();
            }
            return false;
        }
        if (!bytes.isReadable()) {
            bytes.release();
            return end();
        }
        sentBytes.addAndGet(bytes.readableBytes());
        reader.deliver(bytes, client::write);
        return false;
    }

    private boolean end() {
        if (length.isPresent()) {
            throw Failure.of(Status.DATA_UNDERRUN, "The device has no more bytes.")
                    .withBytesTransferred(sentBytes.get());
        }
        client.begin();
        return true;
    }
}
