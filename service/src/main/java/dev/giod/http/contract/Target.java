package dev.giod.http.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.failure.Failure;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.HashMap;
import java.util.Map;
import org.springframework.web.util.UriUtils;

/** The path and the query of a request, as they were sent. */
public record Target(String path, String rawQuery) {
    public static Target of(String uri) {
        int query = uri.indexOf('?');
        String path = query < 0 ? uri : uri.substring(0, query);
        int authority = path.startsWith("/") ? -1 : path.indexOf("://");
        if (authority >= 0) {
            int slash = path.indexOf('/', authority + "://".length());
            path = slash < 0 ? "/" : path.substring(slash);
        }
        return new Target(path, query < 0 ? "" : uri.substring(query + 1));
    }

    static String decodeSegment(String segment) {
        // WebFlux would drop all from the semicolon on, and so act on another name than the one that was sent.
        if (segment.indexOf(';') >= 0) {
            throw malformed();
        }
        try {
            return segment.indexOf('%') < 0 ? segment : wellFormed(UriUtils.decode(segment, UTF_8));
        } catch (IllegalArgumentException e) {
            throw malformed();
        }
    }

    public static Failure malformed() {
        return Failure.invalid(
                "malformed-url", "The URL is malformed. Percent-encode each name and value in it, as UTF-8.");
    }

    public Map<String, String> query() {
        if (rawQuery.isEmpty()) {
            return Map.of();
        }
        var values = new HashMap<String, String>();
        for (String pair : rawQuery.split("&", -1)) {
            int equals = pair.indexOf('=');
            String name = decode(equals < 0 ? pair : pair.substring(0, equals));
            if (!pair.isEmpty() && values.put(name, equals < 0 ? "" : decode(pair.substring(equals + 1))) != null) {
                throw Failure.invalid(
                        "repeated-parameter",
                        "The query parameter " + StrictInput.quote(name) + " is repeated. Send it once.");
            }
        }
        return values;
    }

    public String pathAndQuery() {
        return rawQuery.isEmpty() ? path : path + "?" + rawQuery;
    }

    /** The decoders put this character in the place of bytes that are not UTF-8. */
    private static String wellFormed(String decoded) {
        if (decoded.indexOf('\uFFFD') >= 0) {
            throw malformed();
        }
        return decoded;
    }

    private static String decode(String component) {
        try {
            return wellFormed(QueryStringDecoder.decodeComponent(component));
        } catch (IllegalArgumentException e) {
            throw malformed();
        }
    }
}
