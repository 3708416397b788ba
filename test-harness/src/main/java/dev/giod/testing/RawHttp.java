package dev.giod.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One request on a bare socket, for what the JDK's client will not send or will not show. */
public final class RawHttp implements AutoCloseable {
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: (\\d+)");

    private final Socket socket;

    private RawHttp(Socket socket) {
        this.socket = socket;
    }

    /** Sends the request's head, with the client's token. The path is relative to {@code /api/v1}. */
    public static RawHttp open(Api api, String method, String path, String... headers) throws IOException {
        URI server = URI.create(api.url());
        var raw = new RawHttp(new Socket(server.getHost(), server.getPort()));
        raw.socket.setSoTimeout((int) Api.PATIENCE.toMillis());
        var head = new StringBuilder(method + " /api/v1" + path + " HTTP/1.1\r\nHost: giod\r\n");
        head.append("Authorization: Bearer ").append(api.token()).append("\r\n");
        for (String header : headers) {
            head.append(header).append("\r\n");
        }
        raw.write(head.append("\r\n").toString().getBytes(ISO_8859_1));
        return raw;
    }

    public void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** The next status line with its headers. */
    public String readHead() throws IOException {
        var head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = socket.getInputStream().read();
            if (next < 0) {
                throw new EOFException("The connection ended after: " + head);
            }
            head.append((char) next);
        }
        return head.toString();
    }

    /** The next head with the body whose length it states. */
    public String readAnswer() throws IOException {
        String head = readHead();
        return head + readBody(head);
    }

    public String readBody(String head) throws IOException {
        Matcher length = LENGTH.matcher(head);
        int count = length.find() ? Integer.parseInt(length.group(1)) : 0;
        return new String(socket.getInputStream().readNBytes(count), ISO_8859_1);
    }

    /** Hangs up with a reset, as a client does that dies with an answer unread. */
    public void reset() throws IOException {
        socket.setSoLinger(true, 0);
        socket.close();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
