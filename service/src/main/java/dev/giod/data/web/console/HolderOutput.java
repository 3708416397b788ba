package dev.giod.data.web.console;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.console.Cursor;
import dev.giod.failure.Failure;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Sends a console's output down a WebSocket: one READ, then one message, then the next READ. Bytes that were read and
 * not written go back to the cursor. Everything runs on the socket's event loop.
 */
final class HolderOutput {
    private static final int READ_BYTES = 32 * 1024;

    /** The socket. */
    interface Listener {
        void outputSkipped(long goesOnAt, long gapBytes, Failure failure);

        void outputFailed(Failure why);
    }

    private final LiveBinding binding;
    private final Cursor cursor;
    private final Channel socket;
    private final Listener listener;
    private final CompletableFuture<Boolean> settled = new CompletableFuture<>();
    private @Nullable Transfer reading;
    private boolean started;
    private boolean stopped;

    HolderOutput(LiveBinding binding, Cursor cursor, Channel socket, Listener listener) {
        this.binding = binding;
        this.cursor = cursor;
        this.socket = socket;
        this.listener = listener;
    }

    void start() {
        started = true;
        readNext();
    }

    /** The result completes when the cursor is just past the last byte that the socket took. */
    CompletableFuture<Boolean> stop() {
        stopped = true;
        if (reading != null) {
            binding.channel().abort(reading);
        }
        if (!started) {
            settled.complete(true);
        }
        return settled;
    }

    private void readNext() {
        if (stopped) {
            settled.complete(true);
        } else {
            binding.buffers().allocate(READ_BYTES).thenAcceptAsync(this::read, socket.eventLoop());
        }
    }

    private void read(Buffer buffer) {
        if (stopped) {
            buffer.close();
            readNext();
            return;
        }
        long offset = cursor.position();
        reading = Transfer.read(0, buffer);
        binding.channel().send(reading, reply -> socket.eventLoop().execute(() -> pass(reply, buffer, offset)));
    }

    private void pass(Transfer reply, Buffer buffer, long offset) {
        reading = null;
        int count = reply.count();
        if (stopped || count == 0) {
            buffer.close();
            conclude(reply, offset, false);
        } else {
            socket.writeAndFlush(new BinaryWebSocketFrame(buffer.toByteBuf()))
                    .addListener(written -> conclude(reply, offset, written.isSuccess()));
        }
    }

    private void conclude(Transfer reply, long offset, boolean written) {
        long delivered = offset + (written ? reply.count() : 0);
        stopped |= !written && reply.count() > 0;
        if (reply.status() == Status.DATA_OVERRUN) {
            if (stopped) {
                // Nobody hears of the gap now, so it is left for the next reader to meet.
                cursor.seek(delivered);
            } else {
                listener.outputSkipped(cursor.position(), cursor.position() - delivered, binding.failureOf(reply));
            }
        } else {
            cursor.unread(written ? 0 : reply.count());
            if (!stopped && !reply.isAcked() && reply.status() != Status.DATA_UNDERRUN) {
                listener.outputFailed(binding.failureOf(reply));
            }
        }
        readNext();
    }
}
