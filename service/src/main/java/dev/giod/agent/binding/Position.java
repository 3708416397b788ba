package dev.giod.agent.binding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * The reply to a POSITION.
 *
 * @param name empty if the switch does not say, or the reply is a nak
 */
public record Position(Transfer reply, Optional<String> name) {
    private static final int MAX_NAME_BYTES = 64;

    public static CompletableFuture<Position> read(Channel channel, BufferAccount buffers) {
        return buffers.allocate(MAX_NAME_BYTES)
                .thenCompose(buffer -> channel.send(Transfer.position(buffer)).thenApply(reply -> {
                    try (buffer) {
                        String name = new String(buffer.toByteArray(), UTF_8);
                        return new Position(reply, name.isEmpty() ? Optional.empty() : Optional.of(name));
                    }
                }));
    }

    public boolean isRead() {
        return reply.isAcked() || reply.status() == Status.DATA_UNDERRUN;
    }
}
