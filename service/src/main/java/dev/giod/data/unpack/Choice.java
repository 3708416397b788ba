package dev.giod.data.unpack;

import dev.giod.data.archive.BadArchive;
import dev.giod.failure.Failure;
import dev.giod.image.BmapNames;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The file of an archive that is, or holds, the image.
 *
 * @param rest what is left of the caller's choice, for an archive inside this one
 * @param wasGuessed whether other files than its bmap were passed over unasked
 */
record Choice(
        Archive.Entry entry,
        Optional<Archive.Entry> bmap,
        @Nullable String rest,
        boolean wasGuessed) {
    private static final int MAX_NAMED = 8;
    /** What vendors and their desktops put beside an image. */
    private static final Pattern COMPANION = Pattern.compile("(?is)(.*/)?(__MACOSX/.*|\\._[^/]*|\\.DS_Store"
            + "|(readme|licen[cs]e|copying|changelog|notice|(sha\\d*|md5|check)sums?)"
            + "|[^/]*\\.(bmap|txt|md|pdf|html?|json|asc|sig|(sha\\d*|md5)(sums?)?))");

    /** @param wanted a name with or without its folders, or {@code outer/inner} for an archive in an archive */
    static Choice among(List<Archive.Entry> entries, @Nullable String wanted) {
        List<Archive.Entry> images = entries.size() == 1
                ? entries
                : filter(entries, name -> !COMPANION.matcher(name).matches());
        if (wanted == null) {
            Archive.Entry only = single(images.isEmpty() ? entries : images);
            Optional<Archive.Entry> bmap = bmapOf(only, entries);
            return new Choice(only, bmap, null, entries.size() > (bmap.isPresent() ? 2 : 1));
        }
        String path = wanted.replaceFirst("^\\./", "");
        List<Predicate<String>> ways =
                List.of(path::equals, name -> name.endsWith("/" + path), name -> path.startsWith(name + "/"));
        for (Predicate<String> way : ways) {
            List<Archive.Entry> named = filter(entries, way);
            if (!named.isEmpty()) {
                Archive.Entry entry = single(named);
                String rest = path.startsWith(entry.name() + "/")
                        ? path.substring(entry.name().length() + 1)
                        : null;
                return new Choice(entry, bmapOf(entry, entries), rest, false);
            }
        }
        if (images.size() == 1 && images.get(0).name().matches("(?is).*\\.(zip|tgz|tar(\\.\\w+)?)")) {
            return new Choice(images.get(0), Optional.empty(), wanted, false);
        }
        throw Failure.of(
                Failure.Kind.UNPROCESSABLE,
                "entry-not-found",
                "The archive holds no " + Failure.excerpt(wanted) + ", but " + names(entries)
                        + ". Set entry to one of them.");
    }

    private static Archive.Entry single(List<Archive.Entry> candidates) {
        if (candidates.isEmpty()) {
            throw BadArchive.unsupported("The archive holds no file. Get it again.");
        }
        if (candidates.size() > 1) {
            throw Failure.of(
                    Failure.Kind.UNPROCESSABLE,
                    "entry-needed",
                    "The archive holds several files: " + names(candidates) + ". Set entry to the image.");
        }
        return candidates.get(0);
    }

    private static Optional<Archive.Entry> bmapOf(Archive.Entry image, List<Archive.Entry> entries) {
        return BmapNames.beside(image.name()).stream()
                .flatMap(name -> filter(entries, name::equals).stream())
                .findFirst();
    }

    private static List<Archive.Entry> filter(List<Archive.Entry> entries, Predicate<String> name) {
        return entries.stream().filter(entry -> name.test(entry.name())).toList();
    }

    /** The largest first, since one of those is the image. */
    private static String names(List<Archive.Entry> entries) {
        String named = entries.stream()
                .sorted(Comparator.comparingLong(Archive.Entry::sizeBytes).reversed())
                .limit(MAX_NAMED)
                .map(entry -> Failure.excerpt(entry.name()) + " (" + entry.sizeBytes() + " bytes)")
                .collect(Collectors.joining(", "));
        return entries.isEmpty()
                ? "nothing"
                : named + (entries.size() > MAX_NAMED ? " and " + (entries.size() - MAX_NAMED) + " more" : "");
    }
}
