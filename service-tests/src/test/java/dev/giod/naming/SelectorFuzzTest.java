package dev.giod.naming;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.failure.Failure;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class SelectorFuzzTest {
    private static final String PART = "[a-z0-9](?:[-a-z0-9]*[a-z0-9])?";
    private static final String WORD = "[A-Za-z0-9](?:[-A-Za-z0-9_.]{0,61}[A-Za-z0-9])?";
    private static final String KEY = "(?:(?=[^/]{1,253}/)" + PART + "(?:\\." + PART + ")*/)?" + WORD;
    private static final String VALUE = "(?:" + WORD + ")?";

    /** The grammar in the comment on apimachinery's labels.Parse, with its comparisons. Each ~ is optional space. */
    private static final String REQUIREMENT =
            "~(?:!~K|K(?:~(?:==?|!=)~V|~[<>]~([0-9]{1,63})|[ \t\r\n]+(?:in|notin)~\\(~V~(?:,~V~)*\\))?)~"
                    .replace("~", "[ \t\r\n]*")
                    .replace("K", KEY)
                    .replace("V", VALUE);

    private static final Pattern GRAMMAR = Pattern.compile("[ \t\r\n]*|" + REQUIREMENT + "(?:," + REQUIREMENT + ")*");
    private static final Pattern BOUND = Pattern.compile("[<>]\\s*([0-9]+)");
    private static final Pattern POSITION = Pattern.compile("is malformed at position (\\d+): ");

    @Provide
    Arbitrary<String> selectors() {
        Arbitrary<String> good = Arbitraries.of(
                "a", "!a", "a=b", "a==", "a != B", "x.io/a in (b, c)", "in notin(in,)", "a in ()", "a>3", "a < 007");
        Arbitrary<String> pieces = Arbitraries.oneOf(
                Arbitraries.of(
                        "=",
                        "!",
                        "(",
                        ")",
                        ",",
                        "<",
                        ">",
                        " ",
                        "\t",
                        "\f",
                        "in",
                        "notin",
                        "/",
                        ".",
                        "-",
                        "_",
                        "A",
                        "\"",
                        "\\",
                        "9223372036854775807",
                        "a".repeat(62)),
                Arbitraries.strings().all().ofMaxLength(2));
        return good.list()
                .ofMaxSize(4)
                .map(all -> String.join(",", all))
                .flatMap(text -> spoil(text, pieces))
                .flatMap(text -> spoil(text, pieces));
    }

    private static Arbitrary<String> spoil(String text, Arbitrary<String> pieces) {
        return Arbitraries.integers()
                .between(0, text.length())
                .flatMap(at -> Arbitraries.oneOf(
                        Arbitraries.just(text),
                        Arbitraries.just(text.substring(0, at) + text.substring(Math.min(at + 1, text.length()))),
                        pieces.map(piece -> text.substring(0, at) + piece + text.substring(at))));
    }

    @Property(seed = "1")
    void takesJustWhatKubernetesGrammarHasAndNamesThePlaceOfAnyOtherFault(@ForAll("selectors") String selector) {
        boolean legal = GRAMMAR.matcher(selector).matches()
                && BOUND.matcher(selector).results().allMatch(bound -> new BigInteger(bound.group(1)).bitLength() < 64);
        try {
            String path = Selector.toJsonPath(selector);

            assertThat(legal).as("is legal").isTrue();
            assertThat(path).doesNotContain("\\");
        } catch (Failure refusal) {
            assertThat(legal).as(refusal.detail()).isFalse();
            Matcher position = POSITION.matcher(refusal.detail());
            assertThat(position.find()).as(refusal.detail()).isTrue();
            assertThat(Integer.parseInt(position.group(1))).isBetween(1, selector.length() + 1);
        }
    }

    @Property(seed = "2")
    void comparesAsWholeNumbersDo(
            @ForAll @LongRange(min = 1) long bound,
            @ForAll @LongRange(min = 0) long far,
            @ForAll @IntRange(min = -11, max = 11) int near,
            @ForAll @IntRange(max = 2) int zeros) {
        Pattern below = Pattern.compile(Selector.toJsonPath("a<" + bound).replaceFirst(".*like_regex \"(.*)\"", "$1"));

        for (long value : List.of(far, Math.max(0, bound + near))) {
            assertThat(below.matcher("0".repeat(zeros) + value).matches()).isEqualTo(value < bound);
        }
    }
}
