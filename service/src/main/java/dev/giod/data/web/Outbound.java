package dev.giod.data.web;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Resource;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import reactor.netty.http.server.HttpServerResponse;

/**
 * A response's body, written straight to the socket one chunk at a time. Given a stream, Reactor Netty would hold 128
 * chunks for a client that has stalled.
 */
public final class Outbound implements Resource {
    private final Activity activity;
    private final Channel socket;
    private final HttpServerResponse response;
    private final Runnable setHeaders;
    private boolean begun;
    private @Nullable ChannelFuture last;
    private long lastAtNanos;

    /** The headers wait for the first bytes, so that a failure before those can still be answered as a problem. */
    public Outbound(Activity activity, Call call, Runnable setHeaders) {
        this.activity = activity;
        this.socket = call.socket();
        this.response = call.response();
        this.setHeaders = setHeaders;
    }

    void begin() {
        if (!begun) {
            begun = true;
            setHeaders.run();
            response.sendHeaders().then().onErrorComplete().subscribe();
        }
    }

    /** Returns false if the client is known to have got none of the bytes. */
    public boolean write(ByteBuf bytes) {
        begin();
        ChannelFuture write = socket.writeAndFlush(bytes);
        last = write;
        if (write.isDone()) {
            activity.wake();
            return write.isSuccess();
        }
        lastAtNanos = System.nanoTime();
        write.addListener(done -> activity.stepNow());
        return true;
    }

    /** Whether the socket has taken everything so far. Throws if the client has gone, or has been idle for too long. */
    public boolean isClear() {
        if (last == null || last.isSuccess()) {
            return true;
        }
        if (isStalledFor(Activity.TICK) && isKernelSending()) {
            lastAtNanos = System.nanoTime();
            activity.noteBusy();
        }
        if (last.isDone() || isStalledFor(activity.idleTimeout())) {
            throw Failure.of(
                    Failure.Kind.CALLER_SILENT, "request-timeout", "The client has stopped taking the answer.");
        }
        return false;
    }

    boolean isStalledFor(Duration time) {
        return last != null && !last.isDone() && System.nanoTime() - lastAtNanos >= time.toNanos();
    }

    private boolean isKernelSending() {
        return Silence.of(socket)
                .filter(silence -> silence.compareTo(Activity.TICK.multipliedBy(2)) < 0)
                .isPresent();
    }

    @Override
    public void close() {
        if (last != null && !last.isDone()) {
            socket.close();
        }
    }
}
