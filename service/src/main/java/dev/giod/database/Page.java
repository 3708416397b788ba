package dev.giod.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.failure.Failure;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param next the cursor of the page after it, or null on the last
 */
public record Page<T>(List<T> items, @Nullable String next) {
    public static final int DEFAULT_LIMIT = 100;
    private static final String NAME_MARK = "after:";

    /** Cuts a page from candidates in order, of which there is one more than the limit unless the list ends here. */
    public static <T> Page<T> cut(List<T> candidates, int limit, Function<T, String> cursorOf) {
        return candidates.size() <= limit
                ? new Page<>(candidates, null)
                : new Page<>(candidates.subList(0, limit), cursorOf.apply(candidates.get(limit - 1)));
    }

    public static String cursorAfterName(String name) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString((NAME_MARK + name).getBytes(UTF_8));
    }

    public static String nameIn(String cursor) {
        try {
            String text = new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
            String name = text.substring(Math.min(text.length(), NAME_MARK.length()));
            if (cursorAfterName(name).equals(cursor) && name.indexOf('\0') < 0) {
                return name;
            }
        } catch (IllegalArgumentException e) {
            throw badCursor();
        }
        throw badCursor();
    }

    public static long numberIn(String cursor) {
        if (!cursor.matches("[0-9]{1,18}")) {
            throw badCursor();
        }
        return Long.parseLong(cursor);
    }

    private static Failure badCursor() {
        return Failure.invalid(
                "invalid-cursor", "The cursor is not one that this list gave. Pass a page's next as it is.");
    }
}
