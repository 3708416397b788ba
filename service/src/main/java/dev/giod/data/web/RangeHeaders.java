package dev.giod.data.web;

import dev.giod.data.activity.Span;
import dev.giod.failure.Failure;
import io.netty.util.AsciiString;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code Range} and {@code Content-Range}, as RFC 9110 defines them in section 14. */
final class RangeHeaders {
    private static final String UNIT = "bytes=";
    private static final Pattern OTHER_UNIT = Pattern.compile("(?i)(?!bytes=)[-!#$%&'*+.^_`|~0-9a-z]+=");

    /** Some clients send a total of -1, or the part's own length, so the total is not looked at. */
    private static final Pattern CONTENT_RANGE =
            Pattern.compile("bytes[ =](\\d+)-(\\d+)/(\\*|-?\\d+)", Pattern.CASE_INSENSITIVE);

    /** A larger number is past any end, which is all that matters about it. One more than this still fits. */
    private static final long HUGE = Long.MAX_VALUE - 1;

    private RangeHeaders() {}

    /** The part of {@code sizeBytes} that a {@code Range} selects, or empty if the answer is the whole. */
    static Optional<Span> range(String header, long sizeBytes) {
        if (!AsciiString.regionMatchesAscii(header, true, 0, UNIT, 0, UNIT.length())) {
            if (hasOtherUnit(header)) {
                return Optional.empty();
            }
            throw malformed(sizeBytes);
        }
        String spec = onlySpec(header.substring(UNIT.length()), sizeBytes);
        int dash = spec.indexOf('-');
        if (dash == 0) {
            return suffix(number(spec.substring(1)), sizeBytes);
        }
        long first = dash < 0 ? -1 : number(spec.substring(0, dash));
        long last = dash + 1 == spec.length() ? HUGE : number(spec.substring(dash + 1));
        if (first < 0 || last < first) {
            throw malformed(sizeBytes);
        }
        if (first >= sizeBytes) {
            throw Span.unsatisfiable(
                    "The Range selects none of the " + sizeBytes + " bytes. Begin it below that number.", sizeBytes);
        }
        return Optional.of(new Span(first, Math.min(last, sizeBytes - 1) - first + 1));
    }

    /** A server must ignore such a {@code Range}. */
    static boolean hasOtherUnit(String header) {
        return OTHER_UNIT.matcher(header).lookingAt();
    }

    static Span contentRange(String header) {
        Matcher parts = CONTENT_RANGE.matcher(header);
        if (parts.matches()) {
            long first = number(parts.group(1));
            long last = number(parts.group(2));
            if (first <= last) {
                return new Span(first, last - first + 1);
            }
        }
        throw Failure.invalid(
                "invalid-content-range",
                "Content-Range must name the first and the last byte, as in \"bytes 0-4095/*\". Or use offset.");
    }

    private static Optional<Span> suffix(long count, long sizeBytes) {
        if (count <= 0) {
            throw malformed(sizeBytes);
        }
        long length = Math.min(count, sizeBytes);
        // The end of nothing can be satisfied, but no Content-Range can name it.
        return length == 0 ? Optional.empty() : Optional.of(new Span(sizeBytes - length, length));
    }

    /** A list may have empty elements. */
    private static String onlySpec(String list, long sizeBytes) {
        if (list.indexOf(',') < 0) {
            return list.strip();
        }
        List<String> specs = Stream.of(list.split(",", -1))
                .map(String::strip)
                .filter(spec -> !spec.isEmpty())
                .toList();
        if (specs.size() != 1) {
            throw Span.unsatisfiable("Ask for one range in each request.", sizeBytes);
        }
        return specs.get(0);
    }

    /** Returns -1 unless the text is digits alone. */
    private static long number(String text) {
        long value = text.isEmpty() ? -1 : 0;
        for (int i = 0; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value > (HUGE - digit) / 10 ? HUGE : value * 10 + digit;
        }
        return value;
    }

    private static Failure malformed(long sizeBytes) {
        return Span.unsatisfiable(
                "The Range is malformed. Write bytes=FIRST-LAST, bytes=FIRST- or bytes=-COUNT.", sizeBytes);
    }
}
