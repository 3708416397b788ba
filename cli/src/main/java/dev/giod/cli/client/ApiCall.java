package dev.giod.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request that is not sent yet. There is a generated subclass for each operation of the contract. */
public abstract class ApiCall<T extends Model> {
    private final String method;
    private final String path;
    private final Map<String, String> query = new LinkedHashMap<>();
    private final Map<String, String> headers = new LinkedHashMap<>();
    private byte[] body = {};

    protected ApiCall(String method, String path) {
        this.method = method;
        this.path = path;
    }

    /** Dots too, so that no proxy reads a name as a step up the path. */
    public static String encode(String text) {
        String encoded = URLEncoder.encode(text, UTF_8).replace("+", "%20");
        return text.equals(".") || text.equals("..") ? encoded.replace(".", "%2E") : encoded;
    }

    protected abstract T newAnswer();

    /** Null takes the parameter away. */
    public final void setQuery(String name, @Nullable Object value) {
        if (value == null) {
            query.remove(name);
        } else {
            query.put(name, value.toString());
        }
    }

    public final void setHeader(String name, @Nullable Object value) {
        if (value != null) {
            headers.put(name, value.toString());
        }
    }

    protected final void setBody(Model model) {
        body = Json.text(model).getBytes(UTF_8);
        setHeader("Content-Type", "application/json");
    }

    final String method() {
        return method;
    }

    /** The path with its query. */
    final String target() {
        var target = new StringBuilder(path);
        char separator = '?';
        for (Map.Entry<String, String> parameter : query.entrySet()) {
            target.append(separator).append(parameter.getKey()).append('=').append(encode(parameter.getValue()));
            separator = '&';
        }
        return target.toString();
    }

    final Map<String, String> headers() {
        return headers;
    }

    final byte[] bodyBytes() {
        return body;
    }
}
