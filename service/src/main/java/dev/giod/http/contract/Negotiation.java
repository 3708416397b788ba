package dev.giod.http.contract;

import java.util.Comparator;
import java.util.List;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Chooses an answer's media type by {@code Accept}, as RFC 9110 section 12.5.1 weighs it. */
public final class Negotiation {
    private record Rank(double quality, int precision) {
        static final Rank UNWANTED = new Rank(0, 0);
        static final Comparator<Rank> ORDER =
                Comparator.comparingDouble(Rank::quality).thenComparingInt(Rank::precision);
    }

    private Negotiation() {}

    /** The first type is the answer to a tie, and to a header that is empty, malformed or admits none. */
    public static String choose(List<String> offered, String accept) {
        List<MediaType> ranges = parse(accept);
        String best = offered.get(0);
        for (String type : offered) {
            if (Rank.ORDER.compare(rank(type, ranges), rank(best, ranges)) > 0) {
                best = type;
            }
        }
        return best;
    }

    private static Rank rank(String offered, List<MediaType> ranges) {
        MediaType type = MediaType.parseMediaType(offered);
        return ranges.stream()
                .filter(range -> range.includes(type))
                .map(range ->
                        new Rank(range.getQualityValue(), range.isConcrete() ? 2 : range.isWildcardType() ? 0 : 1))
                .max(Comparator.comparingInt(Rank::precision))
                .filter(rank -> rank.quality() > 0)
                .orElse(Rank.UNWANTED);
    }

    private static List<MediaType> parse(String accept) {
        try {
            return MediaType.parseMediaTypes(accept);
        } catch (InvalidMediaTypeException e) {
            return List.of();
        }
    }
}
