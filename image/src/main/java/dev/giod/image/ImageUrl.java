package dev.giod.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a file is published. Its user, password and query may be secrets, so {@link #toString} has none of them. */
public final class ImageUrl {
    private static final int MAX_PORT = 65_535;

    private final String origin;
    private final String path;
    private final @Nullable String query;
    private final @Nullable String userInfo;

    private ImageUrl(String origin, String path, @Nullable String query, @Nullable String userInfo) {
        this.origin = origin;
        this.path = path;
        this.query = query;
        this.userInfo = userInfo;
    }

    /** Whether a user meant this text as a URL, and not as a file's name. */
    public static boolean isMeantBy(String text) {
        return text.matches("(?is)[a-z][a-z0-9+.-]+://.*");
    }

    /** Empty unless it is http or https with a host, and with no step up in its path. */
    public static Optional<ImageUrl> parse(String text) {
        try {
            var url = new URI(new URI(text.strip().replace(" ", "%20")).toASCIIString());
            String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
            if (!scheme.matches("https?") || url.getHost() == null || url.getPort() > MAX_PORT || stepsUp(url)) {
                return Optional.empty();
            }
            boolean usualPort = url.getPort() < 0 || url.getPort() == (scheme.equals("https") ? 443 : 80);
            String origin =
                    scheme + "://" + url.getHost().toLowerCase(Locale.ROOT) + (usualPort ? "" : ":" + url.getPort());
            String path = url.getRawPath().isEmpty() ? "/" : url.getRawPath();
            return Optional.of(new ImageUrl(origin, path, url.getRawQuery(), url.getUserInfo()));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** A server would follow such a step out of the folder that a node may fetch from, in any of these spellings. */
    private static boolean stepsUp(URI url) {
        return url.getPath().matches("(?s).*[/\\\\]\\.\\.([/\\\\;].*)?");
    }

    /** Where a redirect leads. The user and password follow only to the same scheme, host and port. */
    Optional<ImageUrl> redirect(String location) {
        try {
            String target = location.startsWith("?")
                    ? this + location
                    : new URI(toString())
                            .resolve(new URI(location.replace(" ", "%20")))
                            .toString();
            return parse(target)
                    .map(next -> next.userInfo == null && next.origin.equals(origin)
                            ? new ImageUrl(origin, next.path, next.query, userInfo)
                            : next);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** The places where its bmap may be. */
    public List<ImageUrl> bmapsBeside() {
        return BmapNames.beside(path).stream()
                .map(beside -> new ImageUrl(origin, beside, query, userInfo))
                .toList();
    }

    public String fileName() {
        String name =
                URI.create(toString()).getPath().replaceFirst("(?s).*/", "").replaceAll("\\p{Cntrl}", "?");
        return name.isEmpty() ? toString() : name;
    }

    /** All of it. Never show or log this. */
    public String withSecrets() {
        return (userInfo == null ? "" : basicCredentials() + " ") + target();
    }

    URI target() {
        return URI.create(query == null ? toString() : this + "?" + query);
    }

    @Nullable
    String basicCredentials() {
        if (userInfo == null) {
            return null;
        }
        return "Basic "
                + Base64.getEncoder()
                        .encodeToString((userInfo.contains(":") ? userInfo : userInfo + ":").getBytes(UTF_8));
    }

    /** Takes the query out of another program's message. */
    String scrub(String message) {
        return query == null || query.isEmpty() ? message : message.replace(query, "...");
    }

    @Override
    public String toString() {
        return origin + path;
    }
}
