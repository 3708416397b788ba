package dev.giod.http.socket;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.unix.IntegerUnixChannelOption;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * While a large body streams in, has Linux wake the event loop once for a batch of bytes and not for each packet. A
 * wake-up costs both ends more than a packet's bytes do. Batching stops near the body's end and when the sender pauses,
 * so no byte waits longer than two checks.
 */
final class BulkReads extends ChannelInboundHandlerAdapter {
    /** At the level SOL_SOCKET, with the numbers of amd64 and arm64. */
    private static final ChannelOption<Integer> SO_RCVLOWAT = new IntegerUnixChannelOption("SO_RCVLOWAT", 1, 18);

    private static final int BATCH_BYTES = 1024 * 1024;
    private static final long START_AFTER_BYTES = 4L << 20;
    private static final Duration CHECK_EVERY = Duration.ofMillis(10);

    private @Nullable Future<?> checks;
    private long leftBytes;
    private long unbatchedBytes;
    private long bytesSinceCheck;

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof HttpMessage head) {
            leftBytes = head.decoderResult().isSuccess() ? HttpUtil.getContentLength(head, Long.MAX_VALUE) : 0;
        }
        if (message instanceof HttpContent part) {
            count(context.channel(), part.content().readableBytes(), part instanceof LastHttpContent);
        }
        context.fireChannelRead(message);
    }

    private void count(Channel socket, int bytes, boolean last) {
        leftBytes -= bytes;
        unbatchedBytes += bytes;
        bytesSinceCheck += bytes;
        if (last || leftBytes < BATCH_BYTES) {
            stop(socket);
        } else if (checks == null && unbatchedBytes >= START_AFTER_BYTES && socket.isActive()) {
            socket.config().setOption(SO_RCVLOWAT, BATCH_BYTES);
            long millis = CHECK_EVERY.toMillis();
            checks = socket.eventLoop()
                    .scheduleWithFixedDelay(() -> check(socket), millis, millis, TimeUnit.MILLISECONDS);
        }
    }

    private void check(Channel socket) {
        if (bytesSinceCheck == 0) {
            stop(socket);
        }
        bytesSinceCheck = 0;
    }

    private void stop(Channel socket) {
        unbatchedBytes = 0;
        if (checks != null) {
            checks.cancel(false);
            checks = null;
            if (socket.isActive()) {
                // The kernel reports at once what it has been holding back.
                socket.config().setOption(SO_RCVLOWAT, 1);
            }
        }
    }
}
