package dev.giod.http.socket;

import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollSocketChannel;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;
import reactor.netty.NettyPipeline;
import reactor.netty.http.server.HttpRequestDecoderSpec;
import reactor.netty.http.server.HttpServer;

/** Sizes the reads and writes of sockets, the server's and those to other nodes, for device data. */
@Component
public final class SocketTuning implements WebServerFactoryCustomizer<NettyReactiveWebServerFactory> {
    /** With the default of 8 KiB, an upload would spend its time on calls and not on bytes. */
    public static final int MAX_READ_BYTES = 1024 * 1024;

    /**
     * Left alone, the kernel queues megabytes for each client that is slow or has stalled. Bytes that are on their way
     * do not count, so a long fast link is not held back.
     */
    private static final long MAX_UNSENT_BYTES = 512 * 1024;

    /** Runs after Boot's own customizer, which replaces the decoder's settings. */
    @Override
    public void customize(NettyReactiveWebServerFactory factory) {
        factory.addServerCustomizers(
                server -> withLargeChunks(server).doOnChannelInit((observer, channel, address) -> tune(channel)));
    }

    /** A decoder's settings begin from Reactor Netty's defaults each time, so Boot's are carried over. */
    @SuppressWarnings("deprecation") // The chunk size has no other setter.
    private static HttpServer withLargeChunks(HttpServer server) {
        HttpRequestDecoderSpec boot = server.configuration().decoder();
        return server.httpRequestDecoder(decoder -> decoder.maxChunkSize(MAX_READ_BYTES)
                .maxInitialLineLength(boot.maxInitialLineLength())
                .maxHeaderSize(boot.maxHeaderSize())
                .initialBufferSize(boot.initialBufferSize())
                .validateHeaders(boot.validateHeaders()));
    }

    public static void tune(Channel socket) {
        // Netty's default allocator keeps freeing and making buffers of this size, and each new one is zeroed first.
        socket.config().setAllocator(PooledByteBufAllocator.DEFAULT);
        socket.config().setRecvByteBufAllocator(new AdaptiveRecvByteBufAllocator(512, 2048, MAX_READ_BYTES));
        if (socket instanceof EpollSocketChannel) {
            socket.config().setOption(EpollChannelOption.TCP_NOTSENT_LOWAT, MAX_UNSENT_BYTES);
            if (socket.pipeline().get(NettyPipeline.HttpCodec) != null) {
                socket.pipeline().addAfter(NettyPipeline.HttpCodec, "giod.bulkReads", new BulkReads());
            }
        }
    }
}
