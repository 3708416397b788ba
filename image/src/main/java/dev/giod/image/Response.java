package dev.giod.image;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server's answer with a file, or with the rest of one, after any redirects. */
final class Response implements AutoCloseable {
    private static final int MAX_REDIRECTS = 10;
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(15);
    private static final Duration SILENCE_TIMEOUT = Duration.ofSeconds(30);
    private static final int RANGE_NOT_SATISFIABLE = 416;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> PASSING = Set.of(408, 429, 500, 502, 503, 504);
    private static final Pattern RANGE = Pattern.compile("bytes (\\d{1,18})-\\d+/(\\d{1,18}|\\*)");

    private final HttpURLConnection connection;
    private final long offset;
    private final long totalBytes;

    private Response(HttpURLConnection connection) throws IOException {
        this.connection = connection;
        if (connection.getResponseCode() == HttpURLConnection.HTTP_PARTIAL) {
            Matcher range = RANGE.matcher(header("Content-Range"));
            if (!range.matches()) {
                throw new IOException("its Content-Range is malformed");
            }
            offset = Long.parseLong(range.group(1));
            totalBytes = range.group(2).equals("*") ? -1 : Long.parseLong(range.group(2));
        } else {
            offset = 0;
            totalBytes = connection.getContentLengthLong();
        }
    }

    /** @param allowed asked before each connection but the first */
    static Response to(String method, ImageUrl first, long offset, Predicate<ImageUrl> allowed) {
        ImageUrl url = first;
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpURLConnection connection = null;
            try {
                connection = request(method, url, offset);
                int status = connection.getResponseCode();
                if (status == HttpURLConnection.HTTP_OK || status == HttpURLConnection.HTTP_PARTIAL) {
                    return new Response(connection);
                }
                String location = connection.getHeaderField("Location");
                connection.disconnect();
                if (status == RANGE_NOT_SATISFIABLE && offset > 0) {
                    // The file has been replaced by a shorter one.
                    return to(method, first, 0, allowed);
                }
                if (!REDIRECTS.contains(status) || location == null) {
                    throw refusal(url, status);
                }
                url = follow(url, location, allowed);
            } catch (IOException e) {
                Optional.ofNullable(connection).ifPresent(HttpURLConnection::disconnect);
                throw broken(url, e);
            }
        }
        throw new DownloadFailure(
                DownloadFailure.Reason.REFUSED,
                first + " redirects more than " + MAX_REDIRECTS + " times. Check the URL.");
    }

    private static HttpURLConnection request(String method, ImageUrl url, long offset) throws IOException {
        var connection = (HttpURLConnection) url.target().toURL().openConnection();
        connection.setRequestMethod(method);
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout((int) CONNECT_TIMEOUT.toMillis());
        connection.setReadTimeout((int) SILENCE_TIMEOUT.toMillis());
        connection.setRequestProperty("User-Agent", "giod");
        connection.setRequestProperty("Accept", "*/*");
        connection.setRequestProperty("Accept-Encoding", "identity");
        if (url.basicCredentials() != null) {
            connection.setRequestProperty("Authorization", url.basicCredentials());
        }
        if (offset > 0) {
            connection.setRequestProperty("Range", "bytes=" + offset + "-");
        }
        return connection;
    }

    private static ImageUrl follow(ImageUrl from, String location, Predicate<ImageUrl> allowed) {
        ImageUrl next = from.redirect(location)
                .orElseThrow(() -> new DownloadFailure(
                        DownloadFailure.Reason.FORBIDDEN,
                        from + " redirects to something that is no http or https URL. Check the URL."));
        if (!allowed.test(next)) {
            throw new DownloadFailure(
                    DownloadFailure.Reason.FORBIDDEN,
                    from + " redirects to " + next
                            + ", which this node may not fetch. Ask an admin to add it to giod.images.allowed-urls.");
        }
        return next;
    }

    private static DownloadFailure refusal(ImageUrl url, int status) {
        String start = url + " answered with status " + status + ". ";
        if (PASSING.contains(status)) {
            return new DownloadFailure(DownloadFailure.Reason.AWAY, start + "Try again later.");
        }
        boolean denied = status == HttpURLConnection.HTTP_UNAUTHORIZED || status == HttpURLConnection.HTTP_FORBIDDEN;
        return new DownloadFailure(
                DownloadFailure.Reason.REFUSED,
                start + (denied ? "Check the user and password, or the token, in the URL." : "Check the URL."));
    }

    static DownloadFailure broken(ImageUrl url, IOException cause) {
        if (cause.getCause() instanceof CertificateException) {
            return new DownloadFailure(
                    DownloadFailure.Reason.REFUSED,
                    "The certificate of " + url + " is not trusted. Add its authority to Java's trust store.");
        }
        String reason =
                cause instanceof UnknownHostException ? "unknown host" : url.scrub(String.valueOf(cause.getMessage()));
        return new DownloadFailure(
                DownloadFailure.Reason.AWAY,
                url + " cannot be downloaded (" + reason + "). Check the URL and the network.");
    }

    /** Where in the file the body begins. */
    long offset() {
        return offset;
    }

    boolean isWebPage() {
        return header("Content-Type").toLowerCase(Locale.ROOT).startsWith("text/html");
    }

    /** As in RFC 9110, 8.8.2.2, a file that changed within the second of the answer could change again unseen. */
    Download.Version version() {
        long modified = connection.getHeaderFieldDate("Last-Modified", -1);
        boolean certain = modified < 0 ? header("ETag").startsWith("\"") : connection.getDate() > modified;
        return new Download.Version(totalBytes, header("ETag") + " " + header("Last-Modified"), certain);
    }

    InputStream body() throws IOException {
        return connection.getInputStream();
    }

    private String header(String name) {
        return requireNonNullElse(connection.getHeaderField(name), "");
    }

    @Override
    public void close() {
        connection.disconnect();
    }
}
