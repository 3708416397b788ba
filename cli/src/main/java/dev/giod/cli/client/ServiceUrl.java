package dev.giod.cli.client;

import dev.giod.cli.exit.Failure;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;

/** Where a service is. {@code prefix} is the path that a proxy puts before giod's own. */
public record ServiceUrl(boolean secure, String host, int port, String prefix) {
    private static final String API_PATH = "/api/v1";
    private static final int MAX_PORT = 65_535;

    /** An error names the source, an option or a variable, and not the text, since it may hold a secret. */
    public static ServiceUrl parse(String text, String source) {
        URI url;
        try {
            url = new URI(text.strip());
        } catch (URISyntaxException e) {
            throw malformed(source);
        }
        boolean secure = "https".equalsIgnoreCase(url.getScheme());
        if ((!secure && !"http".equalsIgnoreCase(url.getScheme()))
                || url.getHost() == null
                || url.getPort() > MAX_PORT
                || url.getRawUserInfo() != null
                || url.getRawQuery() != null
                || url.getRawFragment() != null) {
            throw malformed(source);
        }
        int port = url.getPort() >= 0 ? url.getPort() : secure ? 443 : 80;
        String prefix = without(without(url.getRawPath(), "/"), API_PATH);
        return new ServiceUrl(secure, url.getHost().toLowerCase(Locale.ROOT), port, prefix);
    }

    private static String without(String path, String ending) {
        return path.endsWith(ending) ? path.substring(0, path.length() - ending.length()) : path;
    }

    private static Failure malformed(String source) {
        return Failure.badInput(
                source + " is not a URL of the form http://HOST:PORT or https://HOST:PORT: correct it.");
    }

    String authority() {
        return port == (secure ? 443 : 80) ? host : host + ":" + port;
    }

    public String url() {
        return (secure ? "https://" : "http://") + authority() + prefix;
    }
}
