package dev.giod.cli.client;

import java.util.ArrayList;
import java.util.List;

/** Reads a list as if it were one page. */
public final class Pages {
    public static final long ALL = Long.MAX_VALUE;
    private static final int MAX_PAGE_ITEMS = 1000;

    private Pages() {}

    /** The last page, with the items of all. It has a {@code next} only if the limit cut the list short. */
    public static <T extends Model> T read(Service service, ApiCall<T> call, long limit) {
        var items = new ArrayList<>();
        Object cursor = null;
        while (true) {
            call.setQuery("cursor", cursor);
            call.setQuery("limit", Math.min(MAX_PAGE_ITEMS, limit - items.size()));
            T page = service.call(call);
            items.addAll((List<?>) page.required("items", List.class));
            cursor = page.fields().get("next");
            if (cursor == null || items.size() >= limit) {
                page.fields().put("items", items);
                return page;
            }
        }
    }
}
