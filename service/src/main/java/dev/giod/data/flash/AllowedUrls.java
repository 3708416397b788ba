package dev.giod.data.flash;

import com.google.re2j.Pattern;
import dev.giod.image.ImageUrl;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** What this node may download. As in a path, {@code *} stays between two slashes and {@code **} crosses them. */
final class AllowedUrls implements Predicate<ImageUrl> {
    private final List<Pattern> patterns;

    AllowedUrls(List<String> globs) {
        patterns = globs.stream().map(AllowedUrls::compile).toList();
    }

    /** Scheme and host are matched in lower case and without their usual port, as a URL is. */
    private static Pattern compile(String glob) {
        int slash = glob.indexOf('/', glob.indexOf("//") + 2);
        String origin = (slash < 0 ? glob : glob.substring(0, slash))
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
        String path = slash < 0 ? "" : glob.substring(slash);
        // Before a path, a wildcard that crossed slashes would let any host put the rest of the name into its path.
        String start = origin.endsWith(":*")
                ? regex(origin.substring(0, origin.length() - 2), false) + "(:[0-9]+)?"
                : regex(origin, false);
        return Pattern.compile(start + (path.isEmpty() ? "/.*" : regex(path, true)));
    }

    private static String regex(String glob, boolean mayCross) {
        var regex = new StringBuilder();
        for (String part : glob.split("(?<=\\*)(?!\\*)|(?<!\\*)(?=\\*)", -1)) {
            regex.append(!part.startsWith("*") ? Pattern.quote(part) : mayCross && part.length() > 1 ? ".*" : "[^/]*");
        }
        return regex.toString();
    }

    @Override
    public boolean test(ImageUrl url) {
        return patterns.stream().anyMatch(pattern -> pattern.matches(url.toString()));
    }
}
