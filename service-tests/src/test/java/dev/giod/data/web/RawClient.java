package dev.giod.data.web;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A client that can stop, or hang up, anywhere. */
final class RawClient implements AutoCloseable {
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: (\\d+)");

    private final Api api;
    private final Socket socket = new Socket();

    RawClient(Api api, String method, String path, String... headers) throws IOException {
        this.api = api;
        URI node = URI.create(api.url());
        socket.setReceiveBufferSize(16 * 1024);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) Api.PATIENCE.toMillis());
        socket.connect(new InetSocketAddress(node.getHost(), node.getPort()));
        request(method, path, headers);
    }

    /** Sends the head of one more request. */
    RawClient request(String method, String path, String... headers) throws IOException {
        String more = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
        return send(method + " /api/v1" + path + " HTTP/1.1\r\nHost: giod\r\nAuthorization: Bearer " + api.token()
                + "\r\n" + more + "\r\n");
    }

    RawClient send(String text) throws IOException {
        return send(text.getBytes(US_ASCII), 0, text.length());
    }

    RawClient send(byte[] bytes, int from, int to) throws IOException {
        socket.getOutputStream().write(bytes, from, to - from);
        return this;
    }

    /** The status line and the headers. */
    String head() throws IOException {
        var head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = socket.getInputStream().read();
            if (next < 0) {
                throw new EOFException("The answer ends after: " + head);
            }
            head.append((char) next);
        }
        return head.toString();
    }

    JsonNode json(int status) throws IOException {
        String head = head();
        Matcher length = LENGTH.matcher(head);
        assertThat(length.find()).as(head).isTrue();
        JsonNode body = Answer.JSON.readTree(read(Integer.parseInt(length.group(1))));
        assertThat(head).as("the answer %s", body).startsWith("HTTP/1.1 " + status);
        return body;
    }

    /** Fewer bytes only if the node has closed the connection. */
    byte[] read(int count) throws IOException {
        return socket.getInputStream().readNBytes(count);
    }

    int port() {
        return socket.getLocalPort();
    }

    /** Hangs up with a reset, as a killed client with unread input does. */
    void reset() throws IOException {
        socket.setSoLinger(true, 0);
        socket.close();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
