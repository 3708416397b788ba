package dev.giod.data.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.api.model.ConsoleMessage;
import dev.giod.data.console.Console;
import dev.giod.data.console.CursorReader;
import dev.giod.engine.console.Cursor;
import dev.giod.engine.region.Condition;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import dev.giod.http.Problem;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.netty.Connection;

/**
 * A holder's WebSocket, on its event loop. It takes frames from the pipeline itself, because Reactor Netty answers a
 * close at once and drops the messages that it has queued before it.
 */
final class HolderSocket extends SimpleChannelInboundHandler<WebSocketFrame>
        implements HolderInput.Listener, HolderOutput.Listener {
    /** Close codes from 4000 are an application's own. Ours are this plus the HTTP status. */
    private static final int CLOSE_CODE_BASE = 4000;

    private static final int MAX_REASON_BYTES = 123;
    private static final int PING_SECONDS = 20;
    private static final int MAX_CLOSE_REPLY_SECONDS = 2;
    private static final int MAX_LAST_INPUT_SECONDS = 10;

    private final LiveBinding binding;
    private final Console console;
    private final Cursor cursor;
    private final Call call;
    private final Channel socket;
    private final HolderInput input;
    private final HolderOutput output;
    private final boolean sendsNotices;
    private boolean started;
    private boolean closeSent;
    private volatile boolean refused;
    /** What the client closed with, once it has: negative if it gave no code. */
    private @Nullable Integer clientCloseCode;

    private @Nullable String lineState;

    HolderSocket(LiveBinding binding, Console console, Call call) {
        this.binding = binding;
        this.console = console;
        this.cursor = console.cursorOf(binding);
        this.call = call;
        this.socket = call.socket();
        this.input = binding.keep(HolderInput.class, () -> new HolderInput(binding));
        this.output = new HolderOutput(binding, cursor, socket, this);
        this.sendsNotices = call.queryBoolean("notices", false);
    }

    /** Ends the binding's other readers. The result completes when none of them can move a byte. */
    CompletableFuture<Void> takeOver() {
        CursorReader reader = CursorReader.join(binding, this::closeSoon);
        socket.closeFuture().addListener(closed -> output.stop().thenRun(reader::leave));
        return reader.takeOver();
    }

    /** Called once the handshake is done. The result completes when the connection is closed. */
    Mono<Void> start() {
        started = true;
        Connection connection = Connection.from(socket).addHandlerLast(this);
        Runnable unlisten = input.listen(this);
        notice(Notices.start(cursor.position()));
        Runnable unwatchEnd = binding.onEnd(this::closeSoon);
        Runnable unwatchLine = console.region().watch(line -> socket.eventLoop().execute(() -> lineChanged(line)));
        Future<?> pings = socket.eventLoop()
                .scheduleWithFixedDelay(() -> offer(new PingWebSocketFrame()), PING_SECONDS, PING_SECONDS, SECONDS);
        socket.closeFuture().addListener(closed -> {
            unlisten.run();
            unwatchEnd.run();
            unwatchLine.run();
            pings.cancel(false);
        });
        output.start();
        pace();
        return connection.onDispose();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        if (frame instanceof CloseWebSocketFrame close) {
            output.stop();
            clientCloseCode = close.statusCode();
            hangUpIn(MAX_LAST_INPUT_SECONDS);
        } else if (frame instanceof PingWebSocketFrame) {
            offer(new PongWebSocketFrame(frame.content().retain()));
        } else if (!(frame instanceof PongWebSocketFrame) && !refused) {
            input.add(frame.content());
        }
        pace();
    }

    /** The decoder has told the client of a frame that is malformed or too large. Anything else is a lost peer. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        socket.close();
    }

    @Override
    public void inputWritten() {
        socket.eventLoop().execute(this::pace);
    }

    @Override
    public void inputRefused(Failure why) {
        refused = true;
        closeSoon(why);
    }

    @Override
    public void outputSkipped(long goesOnAt, long gapBytes, Failure failure) {
        if (sendsNotices) {
            notice(Notices.gap(goesOnAt, gapBytes));
        } else {
            close(failure);
        }
    }

    @Override
    public void outputFailed(Failure why) {
        close(why);
    }

    /** Reads only while the console keeps up, and answers a client's close only once the console has all its input. */
    private void pace() {
        socket.config().setAutoRead(!input.isFull());
        if (clientCloseCode != null && closeSent) {
            socket.close();
        } else if (clientCloseCode != null && input.isAllWritten() && !refused) {
            closeSent = true;
            var reply =
                    clientCloseCode < 0 ? new CloseWebSocketFrame() : new CloseWebSocketFrame(clientCloseCode, null);
            clientCloseCode = null;
            socket.writeAndFlush(reply).addListener(ChannelFutureListener.CLOSE);
        }
    }

    private void closeSoon(Failure why) {
        socket.eventLoop().execute(() -> close(why));
    }

    /** Goes on reading until the client answers, so that what it sent before it knew still counts. */
    private void close(Failure why) {
        output.stop();
        if (!started) {
            socket.close();
        } else if (!closeSent) {
            closeSent = true;
            socket.writeAndFlush(new CloseWebSocketFrame(CLOSE_CODE_BASE + Problem.statusOf(why.kind()), reason(why)));
            hangUpIn(MAX_CLOSE_REPLY_SECONDS);
            pace();
        }
    }

    private void hangUpIn(int seconds) {
        Future<?> timer = socket.eventLoop().schedule(() -> socket.close(), seconds, SECONDS);
        socket.closeFuture().addListener(closed -> timer.cancel(false));
    }

    private void lineChanged(Condition line) {
        if (!Notices.state(line).equals(lineState)) {
            lineState = Notices.state(line);
            notice(Notices.line(console.log().end(), line));
        }
    }

    private void notice(ConsoleMessage message) {
        if (sendsNotices) {
            offer(new TextWebSocketFrame(call.toJson(message)));
        }
    }

    /** Output has at most one message queued, which leaves the socket writable. Only a flood of these can fill it. */
    private void offer(WebSocketFrame frame) {
        if (closeSent || !socket.isWritable()) {
            frame.release();
            if (!closeSent) {
                socket.close();
            }
        } else {
            socket.writeAndFlush(frame);
        }
    }

    /** As much of the detail as a close frame holds, cut between characters. */
    private static String reason(Failure why) {
        CharBuffer detail = CharBuffer.wrap(why.detail());
        UTF_8.newEncoder().encode(detail, ByteBuffer.allocate(MAX_REASON_BYTES), true);
        return detail.flip().toString();
    }
}
