package dev.giod.image;

import java.util.ArrayList;
import java.util.List;

/** Where a bmap lies beside its image. */
public final class BmapNames {
    /** More endings than this are part of a name, such as a version. */
    private static final int MAX_ENDINGS = 3;

    private BmapNames() {}

    /** In bmaptool's order: a.wic.gz has a.wic.gz.bmap, a.wic.bmap or a.bmap. */
    public static List<String> beside(String image) {
        var names = new ArrayList<String>();
        String stem = image;
        while (true) {
            names.add(stem + ".bmap");
            int dot = stem.lastIndexOf('.');
            if (dot <= stem.lastIndexOf('/') + 1 || names.size() > MAX_ENDINGS) {
                return names;
            }
            stem = stem.substring(0, dot);
        }
    }
}
