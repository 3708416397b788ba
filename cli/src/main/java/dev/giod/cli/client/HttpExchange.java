package dev.giod.cli.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP/1.1 request and its answer, on a connection of their own. The JDK's two clients do not fit: one takes longer
 * to start than a whole command may, and the other cannot hear why an upload was refused while it is still sending.
 */
public final class HttpExchange implements AutoCloseable {
    private static final int SEND_BYTES = 512 << 10;
    private static final int DATA_AT = BulkBuffers.ALIGNMENT_BYTES;
    private static final int MAX_HEADERS = 200;
    private static final int MAX_JSON_BYTES = 64 << 20;
    private static final byte[] LINE_END = {'\r', '\n'};

    /** What an upload sends. It fails with a {@link Failure}. */
    public interface Source {
        /** Reads at least one byte, or returns -1 at the end. */
        int read(ByteBuffer into);
    }

    private final Connection connection;
    private final String url;
    private final Map<String, String> headers = new HashMap<>();
    private volatile @Nullable Failure sourceFailure;
    private int status;
    private boolean chunked;
    /** Of the body, or of its present chunk. */
    private long leftBytes;

    HttpExchange(Connection connection, String url) {
        this.connection = connection;
        this.url = url;
    }

    public int status() {
        return status;
    }

    public @Nullable String header(String name) {
        return headers.get(name.toLowerCase(Locale.ROOT));
    }

    /** Reads at least one byte of the body, or returns -1 at its end. A body that is cut short never just ends. */
    public int read(ByteBuffer into) {
        int limit = into.limit();
        try {
            if (leftBytes == 0 && !nextChunk()) {
                return -1;
            }
            int count = connection.read(into.limit(into.position() + (int) Math.min(into.remaining(), leftBytes)));
            if (count < 0 && (chunked || headers.containsKey("content-length"))) {
                throw new EOFException();
            }
            leftBytes -= Math.max(0, count);
            return count;
        } catch (IOException e) {
            throw broken(e);
        } finally {
            into.limit(limit);
        }
    }

    /** The whole body, parsed, or null if it is not JSON. */
    @Nullable
    Object json() {
        var all = new ByteArrayOutputStream();
        var piece = ByteBuffer.allocate(16 << 10);
        while (all.size() <= MAX_JSON_BYTES && read(piece.clear()) >= 0) {
            all.write(piece.array(), 0, piece.position());
        }
        return Json.parse(all.toByteArray());
    }

    /** Sends on another thread, so that an early answer is heard. */
    void sendInBackground(Source source, boolean inChunks) {
        DaemonThreads.start("upload", () -> {
            try {
                send(source, inChunks);
            } catch (IOException e) {
                // The thread that reads learns why, from the answer or from its own error.
            } catch (Failure failure) {
                sourceFailure = failure;
                connection.close();
            }
        });
    }

    private void send(Source source, boolean inChunks) throws IOException {
        var buffer = BulkBuffers.allocate(DATA_AT + SEND_BYTES + LINE_END.length);
        for (int count = 0; count >= 0; ) {
            count = source.read(buffer.limit(DATA_AT + SEND_BYTES).position(DATA_AT));
            if (inChunks) {
                byte[] head = (HexFormat.of().toHexDigits(Math.max(0, count)) + "\r\n").getBytes(ISO_8859_1);
                int start = DATA_AT - head.length;
                connection.write(buffer.limit(buffer.capacity())
                        .put(LINE_END)
                        .put(start, head)
                        .flip()
                        .position(start));
            } else {
                connection.write(buffer.flip().position(DATA_AT));
            }
        }
    }

    void readHead() throws IOException {
        do {
            String line = connection.line();
            if (!line.startsWith("HTTP/1.") || line.length() < 12) {
                throw notHttp();
            }
            status = (int) number(line.substring(9, 12), 10);
            headers.clear();
            int count = 0;
            for (line = connection.line(); !line.isEmpty(); line = connection.line(), count++) {
                int colon = line.indexOf(':');
                if (colon < 0 || count == MAX_HEADERS) {
                    throw notHttp();
                }
                headers.put(
                        line.substring(0, colon).toLowerCase(Locale.ROOT),
                        line.substring(colon + 1).strip());
            }
        } while (status < 200);
        chunked = "chunked".equalsIgnoreCase(headers.get("transfer-encoding"));
        String length = headers.get("content-length");
        leftBytes = chunked || status == 204 ? 0 : length == null ? Long.MAX_VALUE : number(length, 10);
    }

    private boolean nextChunk() throws IOException {
        if (chunked) {
            String line = connection.line();
            String head = line.isEmpty() ? connection.line() : line;
            int semicolon = head.indexOf(';');
            leftBytes = number(semicolon < 0 ? head : head.substring(0, semicolon), 16);
            chunked = leftBytes > 0;
        }
        return chunked;
    }

    private long number(String digits, int radix) {
        try {
            long number = Long.parseLong(digits.strip(), radix);
            if (number < 0) {
                throw notHttp();
            }
            return number;
        } catch (NumberFormatException e) {
            throw notHttp();
        }
    }

    private Failure notHttp() {
        return new Failure(ExitStatus.UNAVAILABLE, url + " does not answer in HTTP: check the URL.");
    }

    Failure broken(IOException cause) {
        Failure ours = sourceFailure;
        return ours != null
                ? ours
                : new Disconnection(
                        true,
                        "The connection to " + url + " broke (" + connection.explain(cause)
                                + "): check the URL, the network and giod.");
    }

    @Override
    public void close() {
        connection.close();
    }
}
