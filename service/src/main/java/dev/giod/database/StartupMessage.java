package dev.giod.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import java.util.regex.Pattern;
import reactor.netty.resources.LoopResources;

/**
 * Takes {@code extra_float_digits} out of the driver's start-up message. PgBouncer refuses it unless it is told to
 * ignore it, PostgreSQL has not needed it since version 12, and the driver has no setting to leave it out.
 */
final class StartupMessage extends ChannelOutboundHandlerAdapter {
    private static final int PROTOCOL_3_0 = 3 << 16;

    /** Its length, and the protocol's version. Pairs of names and values follow, each ended by a NUL. */
    private static final int HEAD_BYTES = 8;

    private static final Pattern UNWANTED = Pattern.compile("(?<=\0)extra_float_digits\0[0-9]+\0");

    private StartupMessage() {}

    /** Event loops make the driver's sockets, which is the one way that it leaves to reach those. */
    static LoopResources amendedOn(LoopResources usual) {
        return new LoopResources() {
            @Override
            public EventLoopGroup onServer(boolean useNative) {
                return usual.onServer(useNative);
            }

            @Override
            public EventLoopGroup onClient(boolean useNative) {
                return usual.onClient(useNative);
            }

            @Override
            public <C extends Channel> C onChannel(Class<C> type, EventLoopGroup group) {
                C channel = usual.onChannel(type, group);
                if (channel instanceof io.netty.channel.socket.SocketChannel) {
                    channel.pipeline().addLast(new StartupMessage());
                }
                return channel;
            }
        };
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (!(message instanceof ByteBuf bytes) || !isStartup(bytes)) {
            context.write(message, promise);
            return;
        }
        String pairs = bytes.skipBytes(HEAD_BYTES).toString(ISO_8859_1);
        bytes.release();
        byte[] kept = UNWANTED.matcher(pairs).replaceFirst("").getBytes(ISO_8859_1);
        context.write(
                Unpooled.buffer()
                        .writeInt(HEAD_BYTES + kept.length)
                        .writeInt(PROTOCOL_3_0)
                        .writeBytes(kept),
                promise);
        context.pipeline().remove(this);
    }

    private static boolean isStartup(ByteBuf bytes) {
        return bytes.readableBytes() > HEAD_BYTES
                && bytes.getInt(bytes.readerIndex()) == bytes.readableBytes()
                && bytes.getInt(bytes.readerIndex() + Integer.BYTES) == PROTOCOL_3_0;
    }
}
