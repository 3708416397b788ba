package dev.giod.http.socket;

import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelOption;
import io.netty.channel.epoll.EpollChannelOption;
import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import org.springframework.stereotype.Component;
import reactor.netty.http.server.HttpServer;

/**
 * Has the kernel probe silent connections. Raw bytes have no room for a heartbeat, so a client that vanished while it
 * followed a silent console would otherwise be served for ever.
 */
@Component
final class KeepAlive implements NettyServerCustomizer {
    private static final int IDLE_SECONDS = 60;
    private static final int INTERVAL_SECONDS = 15;
    private static final int PROBES = 4;

    @Override
    public HttpServer apply(HttpServer server) {
        return server.doOnChannelInit((observer, channel, address) -> probe(channel.config()));
    }

    /** Transports other than Linux's ignore the times, and keep the system's. */
    private static void probe(ChannelConfig socket) {
        socket.setOption(ChannelOption.SO_KEEPALIVE, true);
        socket.setOption(EpollChannelOption.TCP_KEEPIDLE, IDLE_SECONDS);
        socket.setOption(EpollChannelOption.TCP_KEEPINTVL, INTERVAL_SECONDS);
        socket.setOption(EpollChannelOption.TCP_KEEPCNT, PROBES);
    }
}
