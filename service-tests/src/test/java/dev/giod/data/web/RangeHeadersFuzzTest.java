package dev.giod.data.web;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.data.activity.Span;
import dev.giod.failure.Failure;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The parsers against RFC 9110's grammar as regular expressions, and its arithmetic on numbers of any size. */
class RangeHeadersFuzzTest {
    private static final Pattern ONE_RANGE = Pattern.compile("(?i)bytes=[, \t]*(\\d*)-(\\d*)[, \t]*");
    private static final Pattern OTHER_UNIT = Pattern.compile("(?is)(?!bytes=)[\\w!#$%&'*+.^`|~-]+=.*");
    private static final Pattern CONTENT_RANGE = Pattern.compile("(?i)bytes[ =](\\d+)-(\\d+)/(\\*|-?\\d+)");
    private static final String REFUSED = "refused";

    @Property(seed = "9110")
    void aRangeSelectsWhatTheRfcSaysOrIsRefused(@ForAll("ranges") String header, @ForAll("sizes") long size) {
        assertThat(outcome(() -> RangeHeaders.range(header, size)))
                .isEqualTo(selected(header, BigInteger.valueOf(size)));
    }

    @Property(seed = "9110")
    void aContentRangePlacesAWriteOnlyWhereItSaysAndInsideTheDevice(
            @ForAll("contentRanges") String header, @ForAll("sizes") long size) {
        Matcher parts = CONTENT_RANGE.matcher(header);
        Object expected = REFUSED;
        if (parts.matches() && new BigInteger(parts.group(2)).compareTo(BigInteger.valueOf(size)) < 0) {
            expected = span(new BigInteger(parts.group(1)), new BigInteger(parts.group(2)));
        }

        assertThat(outcome(() -> {
                    Span span = RangeHeaders.contentRange(header);
                    return Optional.of(Span.within(span.offset(), span.length(), size));
                }))
                .isEqualTo(expected);
    }

    private static Object selected(String header, BigInteger size) {
        Matcher parts = ONE_RANGE.matcher(header);
        if (!parts.matches()) {
            return OTHER_UNIT.matcher(header).matches() ? Optional.empty() : REFUSED;
        }
        BigInteger end = size.subtract(ONE);
        if (!parts.group(1).isEmpty()) {
            return span(
                    new BigInteger(parts.group(1)),
                    parts.group(2).isEmpty() ? end : end.min(new BigInteger(parts.group(2))));
        }
        var count = new BigInteger("0" + parts.group(2));
        return count.signum() > 0 && size.signum() == 0 ? Optional.empty() : span(size.subtract(count.min(size)), end);
    }

    private static Object span(BigInteger first, BigInteger last) {
        return first.compareTo(last) > 0
                ? REFUSED
                : Optional.of(new Span(
                        first.longValueExact(), last.subtract(first).add(ONE).longValueExact()));
    }

    private static Object outcome(Supplier<Optional<Span>> parse) {
        try {
            return parse.get();
        } catch (Failure refusal) {
            assertThat(refusal.kind()).isIn(Failure.Kind.INVALID, Failure.Kind.OUT_OF_RANGE);
            return REFUSED;
        }
    }

    @Provide
    Arbitrary<Long> sizes() {
        return Arbitraries.oneOf(
                Arbitraries.longs().between(0, 40), Arbitraries.longs().between(0, 1L << 62));
    }

    @Provide
    Arbitrary<String> ranges() {
        return damaged(
                Combinators.combine(Arbitraries.of("bytes=", "Bytes=", "bytes=, ", "rows="), numbers(), numbers())
                        .as((unit, first, last) -> unit + first + "-" + last));
    }

    @Provide
    Arbitrary<String> contentRanges() {
        return damaged(Combinators.combine(numbers(), numbers(), Arbitraries.of("*", "-1", "7"))
                .as((first, last, total) -> "bytes " + first + "-" + last + "/" + total));
    }

    private static Arbitrary<String> numbers() {
        return Arbitraries.oneOf(
                Arbitraries.integers().between(0, 41).map(String::valueOf),
                Arbitraries.strings().numeric().ofMaxLength(24),
                Arbitraries.of("", "2147483648", "9223372036854775807", "9223372036854775808", "18446744073709551617"));
    }

    /** Half stay whole. The rest get text in one place, which may replace a character. */
    private static Arbitrary<String> damaged(Arbitrary<String> headers) {
        Arbitrary<String> text =
                Arbitraries.strings().withChars("-,=/ \t*+.0x\u0663\u017f").ofMaxLength(3);
        return Arbitraries.oneOf(
                headers,
                Combinators.combine(headers, Arbitraries.integers().between(0, 99), text, Arbitraries.of(0, 1))
                        .as((header, place, added, removed) -> {
                            int at = place % header.length();
                            return header.substring(0, at) + added + header.substring(at + removed);
                        }));
    }
}
