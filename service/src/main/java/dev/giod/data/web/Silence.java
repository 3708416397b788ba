package dev.giod.data.web;

import io.netty.channel.Channel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.epoll.EpollTcpInfo;
import io.netty.util.AttributeKey;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** How long a client has taken nothing. A slow one can need minutes for what the kernel has queued, so Linux is asked. */
final class Silence {
    private static final AttributeKey<Boolean> WATCHED = AttributeKey.valueOf(Silence.class, "watched");
    private static final int CHECKS_PER_LIMIT = 4;

    private Silence() {}

    /** Empty where the kernel cannot tell, and while it repeats bytes that may have no receiver. */
    static Optional<Duration> of(Channel socket) {
        if (!(socket instanceof EpollSocketChannel linux && socket.isActive())) {
            return Optional.empty();
        }
        EpollTcpInfo connection = linux.tcpInfo();
        return connection.retransmits() > 0
                ? Optional.empty()
                : Optional.of(Duration.ofMillis(connection.lastDataSent()));
    }

    /** Closes the connection once an answer has been stuck for this long: a small or forwarded one has no activity. */
    static void limit(Channel socket, Duration limit) {
        if (socket.attr(WATCHED).get() != null) {
            return;
        }
        socket.attr(WATCHED).set(true);
        long millis = limit.toMillis() / CHECKS_PER_LIMIT;
        Future<?> checks = socket.eventLoop()
                .scheduleWithFixedDelay(() -> check(socket, limit), millis, millis, TimeUnit.MILLISECONDS);
        socket.closeFuture().addListener(closed -> checks.cancel(false));
    }

    private static void check(Channel socket, Duration limit) {
        boolean stuck = socket.bytesBeforeUnwritable() < socket.config().getWriteBufferHighWaterMark();
        if (stuck && of(socket).filter(silence -> silence.compareTo(limit) >= 0).isPresent()) {
            socket.close();
        }
    }
}
