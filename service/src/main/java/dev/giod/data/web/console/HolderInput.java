package dev.giod.data.web.console;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Transfer;
import dev.giod.failure.Failure;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * What a holder has typed and the console has not taken yet. It belongs to the binding and not to a socket, so it is
 * still written, in order, after the client has gone or has come back on another.
 */
final class HolderInput {
    private static final int FULL_BYTES = 256 * 1024;
    private static final int WRITE_BYTES = 64 * 1024;

    /** The binding's present socket. Any thread may call it. */
    interface Listener {
        void inputWritten();

        void inputRefused(Failure why);
    }

    private final LiveBinding binding;
    private final AtomicReference<@Nullable Listener> listener = new AtomicReference<>();
    private ByteBuf waiting = Unpooled.buffer(0);
    private boolean writing;

    HolderInput(LiveBinding binding) {
        this.binding = binding;
    }

    /** Returns what stops it, unless a newer socket listens by then. */
    Runnable listen(Listener socket) {
        listener.set(socket);
        return () -> listener.compareAndSet(socket, null);
    }

    void add(ByteBuf bytes) {
        synchronized (this) {
            waiting.writeBytes(bytes);
            if (writing) {
                return;
            }
            writing = true;
        }
        writeNext();
    }

    synchronized boolean isFull() {
        return waiting.readableBytes() >= FULL_BYTES;
    }

    synchronized boolean isAllWritten() {
        return !writing;
    }

    private void writeNext() {
        ByteBuffer bytes = take();
        if (bytes.hasRemaining()) {
            binding.buffers().copyOf(bytes).thenAccept(this::write);
        }
    }

    private synchronized ByteBuffer take() {
        var bytes = new byte[Math.min(waiting.readableBytes(), WRITE_BYTES)];
        waiting.readBytes(bytes).discardSomeReadBytes();
        writing = bytes.length > 0;
        if (!writing && waiting.capacity() > WRITE_BYTES) {
            waiting = Unpooled.buffer(0);
        }
        return ByteBuffer.wrap(bytes);
    }

    private void write(Buffer buffer) {
        binding.channel().send(Transfer.write(0, buffer), reply -> {
            buffer.close();
            Listener socket = listener.get();
            if (!reply.isAcked()) {
                // What follows a hole must not be typed: half a command can be another command.
                drop();
                if (socket != null) {
                    socket.inputRefused(binding.failureOf(reply));
                }
            }
            writeNext();
            if (socket != null) {
                socket.inputWritten();
            }
        });
    }

    private synchronized void drop() {
        waiting.clear();
    }
}
