package dev.giod.data.web.block;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Resource;
import dev.giod.data.web.Outbound;
import dev.giod.engine.channel.Status;
import dev.giod.http.Call;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.base64.Base64;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import org.jspecify.annotations.Nullable;

/** The JSON answer to a control block. Its base64 is made a part at a time, as the socket takes it. */
final class BlockReply implements Resource {
    /** A multiple of 3, so that only the last part has padding. */
    private static final int PART_BYTES = 48 * 1024;

    private final Outbound client;
    private final @Nullable ByteBuf data;
    private final String tail;
    private String head;
    private boolean written;

    /** Borrows {@code data}. */
    BlockReply(Call call, Activity activity, Status status, int size, @Nullable ByteBuf data) {
        String fields = "{\"result\":\"" + (status == Status.OK ? "ack" : "nak") + "\",\"udiStatus\":\"" + status.name()
                + "\",\"size\":" + size;
        this.data = data;
        this.head = data == null ? fields : fields + ",\"data\":\"";
        this.tail = data == null ? "}" : "\"}";
        long length = head.length() + (data == null ? 0 : (data.readableBytes() + 2L) / 3 * 4) + tail.length();
        this.client = new Outbound(
                activity,
                call,
                () -> call.response()
                        .header(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON)
                        .header(HttpHeaderNames.CONTENT_LENGTH, Long.toString(length)));
    }

    boolean advance() {
        if (!client.isClear()) {
            return false;
        }
        if (written) {
            return true;
        }
        ByteBuf part = data == null
                ? Unpooled.EMPTY_BUFFER
                : Base64.encode(data.readSlice(Math.min(PART_BYTES, data.readableBytes())), false);
        boolean last = data == null || !data.isReadable();
        boolean taken = client.write(Unpooled.wrappedBuffer(ascii(head), part, ascii(last ? tail : "")));
        written = last && taken;
        head = "";
        return written && client.isClear();
    }

    /** Whether the client may have got the whole answer. With less, it can use none of it. */
    boolean mayHaveArrived() {
        return written;
    }

    private static ByteBuf ascii(String text) {
        return Unpooled.wrappedBuffer(text.getBytes(US_ASCII));
    }

    @Override
    public void close() {
        client.close();
    }
}
