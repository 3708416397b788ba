package dev.giod.data.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.api.model.ExpectResult;
import dev.giod.failure.Failure;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputSearchTest {
    private OutputSearch search;

    @Test
    void findsAMatchThatComesAByteAtATimeAfterLineNoise() {
        lookFor("l.gin ✓");
        byte[] output = bytes("\377\360l\303\266gin \342\234\223");
        for (int i = 0; i < output.length - 1; i++) {
            assertThat(search.feed(new Console.Output(i, new byte[] {output[i]}), false))
                    .isEmpty();
        }

        ExpectResult found = feed("\223", false).orElseThrow();

        assertThat(found.getMatch()).isEqualTo("lögin ✓");
        assertThat(found.getNext()).isEqualTo(output.length);
    }

    @Test
    void anchorsMatchOnlyAtTheTrueEnds() {
        lookFor("^x|y$");
        assertThat(feed("a" + "x".repeat(2 * OutputSearch.MAX_MATCH_BYTES), true))
                .isEmpty();
        assertThat(feed("y", true)).isEmpty();
        assertThat(feed("z", false)).isEmpty();

        assertThat(feed("y", false)).isPresent();
    }

    @Test
    void keepsOnlyTheLastOfALongOutput() {
        lookFor("done");
        for (int i = 0; i < 50; i++) {
            feed("x".repeat(65_536), true);
        }

        ExpectResult found = feed("done.", false).orElseThrow();

        assertThat(found.getOutput()).hasSize(OutputSearch.MAX_OUTPUT_BYTES).endsWith("xdone");
        assertThat(found.getNext()).isEqualTo(50 * 65_536 + 4);
        assertThat(found.getOffset()).isEqualTo(found.getNext() - OutputSearch.MAX_OUTPUT_BYTES);
    }

    @Test
    void neverMatchesAcrossAGap() {
        lookFor("ab|c");
        feed("a", true);

        ExpectResult found =
                search.feed(new Console.Output(10, bytes("bc")), false).orElseThrow();

        assertThat(found.getOutput()).isEqualTo("bc");
        assertThat(found.getGapBytes()).isEqualTo(9);
    }

    @Test
    void copesWithPatternsThatBreakOtherEngines() {
        for (String pattern : new String[] {"(a+)+b", "(a?){600}b", "(".repeat(500) + "b" + ")".repeat(500)}) {
            lookFor(pattern);
            assertThat(feed("a".repeat(100), false)).isEmpty();
        }
        lookFor("(\\d{1,3}\\.){3}\\d{1,3} ([0-9a-f]{2}:){5}[0-9a-f]{2}");
        assertThat(feed("10.0.0.1 02:00:00:00:00:01", false)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"((a{1000}){1000}){1000}", "a{999}\\Q\\E{999}\\Q\\E{999}", "a{999}b{999}c{999}"})
    void refusesAPatternThatWouldFillTheHeap(String pattern) {
        assertThatThrownBy(() -> lookFor(pattern)).isInstanceOf(Failure.class).hasMessageContaining("too large");
    }

    private void lookFor(String pattern) {
        search = new OutputSearch(Patterns.compile(pattern), 0);
    }

    private Optional<ExpectResult> feed(String text, boolean moreIsThere) {
        return search.feed(new Console.Output(search.next(), bytes(text)), moreIsThere);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
