package dev.giod.http.forward;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Passes one WebSocket's frames to another, on the first one's event loop. A close travels like any other frame, so the
 * two ends settle it between them: were it answered here, whatever was still on its way would be lost.
 */
final class FrameCopier extends SimpleChannelInboundHandler<WebSocketFrame> {
    private static final int GOING_AWAY = 1001;
    private static final int MAX_FAREWELL_SECONDS = 10;

    private final Channel from;
    private final Queue<WebSocketFrame> early = new ArrayDeque<>();
    private @Nullable Channel to;
    private int unwritten;
    private boolean closePassed;

    FrameCopier(Channel from) {
        this.from = from;
    }

    /** Begins to pass frames, first those that came with the handshake. */
    void copyTo(Channel peer) {
        from.eventLoop().execute(() -> {
            to = peer;
            while (!early.isEmpty()) {
                pass(early.remove(), peer);
            }
            from.config().setAutoRead(unwritten == 0);
            from.closeFuture().addListener(closed -> sayFarewell(peer));
        });
    }

    /** Frees what came for a peer that never did. */
    void abandon() {
        from.eventLoop().execute(() -> {
            early.forEach(ReferenceCountUtil::release);
            early.clear();
        });
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        if (to == null) {
            early.add(frame.retain());
        } else {
            pass(frame.retain(), to);
        }
    }

    /** Nothing more is read until the peer has taken what was. */
    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (unwritten > 0 || !early.isEmpty()) {
            from.config().setAutoRead(false);
        }
        context.fireChannelReadComplete();
    }

    private void pass(WebSocketFrame frame, Channel peer) {
        closePassed |= frame instanceof CloseWebSocketFrame;
        unwritten++;
        peer.writeAndFlush(frame)
                .addListener(written -> from.eventLoop().execute(() -> {
                    if (--unwritten == 0) {
                        from.config().setAutoRead(true);
                    }
                }));
    }

    private void sayFarewell(Channel peer) {
        // After the frames that the last read has yet to deliver.
        from.eventLoop().execute(() -> {
            peer.writeAndFlush(closePassed ? peer.alloc().buffer(0) : new CloseWebSocketFrame(GOING_AWAY, "peer-lost"))
                    .addListener(ChannelFutureListener.CLOSE);
            var timer = peer.eventLoop().schedule(() -> peer.close(), MAX_FAREWELL_SECONDS, TimeUnit.SECONDS);
            peer.closeFuture().addListener(closed -> timer.cancel(false));
        });
    }
}
