package dev.giod.http.socket;

import dev.giod.failure.Causes;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.unix.Errors;
import java.net.SocketException;
import java.nio.channels.ClosedChannelException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Hooks;
import reactor.netty.NettyPipeline;
import reactor.netty.channel.AbortedException;
import reactor.netty.http.server.HttpServer;

/** A connection that its other end has broken is no fault of ours, and no stranger should be able to fill the log. */
@Component
@ChannelHandler.Sharable
public final class HangUps extends ChannelInboundHandlerAdapter implements NettyServerCustomizer {
    private static final Logger log = LoggerFactory.getLogger(HangUps.class);

    @Override
    public HttpServer apply(HttpServer server) {
        return server.doOnChannelInit((observer, channel, address) ->
                channel.pipeline().addBefore(NettyPipeline.ReactiveBridge, "giod.hangUps", this));
    }

    /** Given a reset before the body has a reader, Reactor Netty would log it and never cancel the call. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (caused(cause)) {
            context.close();
        } else {
            context.fireExceptionCaught(cause);
        }
    }

    /** A reset is reported while its channel still counts as open. */
    public static boolean caused(Throwable error) {
        return error instanceof AbortedException
                || error instanceof Errors.NativeIoException
                || error instanceof SocketException
                || error instanceof ClosedChannelException
                || AbortedException.isConnectionReset(error);
    }

    /** Reactor logs an error that nobody is left to hear: a reset reported twice, or the outage that a cancelled query met. */
    public static void keepOutOfTheLog() {
        Hooks.onErrorDropped(error -> {
            if (!caused(error) && !Causes.isOutage(error)) {
                log.error("An error came after its work had ended", error);
            }
        });
    }
}
