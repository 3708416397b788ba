package dev.giod.http.exchange;

import io.netty.handler.codec.DateFormatter;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.util.AsciiString;
import java.time.Instant;
import java.util.Date;

/** The {@code Date} header, which RFC 9110 requires and Reactor Netty does not send. It is formatted once a second. */
public final class HttpDate {
    private record Stamp(long second, AsciiString text) {}

    private static volatile Stamp latest = new Stamp(-1, AsciiString.EMPTY_STRING);

    private HttpDate() {}

    public static void addTo(HttpHeaders headers) {
        long second = System.currentTimeMillis() / 1000;
        Stamp stamp = latest;
        if (stamp.second() != second) {
            stamp = new Stamp(second, AsciiString.of(DateFormatter.format(Date.from(Instant.ofEpochSecond(second)))));
            latest = stamp;
        }
        headers.add(HttpHeaderNames.DATE, stamp.text());
    }
}
