package dev.giod.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.failure.Failure;
import java.util.Base64;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.StringLength;

class CursorFuzzTest {
    @Provide
    Arbitrary<String> cursors() {
        return Arbitraries.oneOf(
                Arbitraries.strings().all().ofMaxLength(20),
                Arbitraries.strings().withChars("0123456789-+ ٣").ofMaxLength(3),
                Arbitraries.strings().numeric().ofMaxLength(22),
                Arbitraries.strings().ascii().ofMaxLength(8).map(Page::cursorAfterName),
                Arbitraries.bytes()
                        .array(byte[].class)
                        .ofMaxSize(6)
                        .map(bytes -> Page.cursorAfterName("")
                                + Base64.getUrlEncoder().encodeToString(bytes)));
    }

    @Property(seed = "1")
    void aCursorIsFitForAUrlAndGivesItsNameBack(@ForAll @StringLength(max = 300) String text) {
        String name = new String(text.replace("\0", "").getBytes(UTF_8), UTF_8);

        String cursor = Page.cursorAfterName(name);

        assertThat(cursor).matches("[-_A-Za-z0-9]+");
        assertThat(Page.nameIn(cursor)).isEqualTo(name);
    }

    @Property(seed = "2")
    void anyTextIsACursorThatAListCouldHaveGivenOrIsRefused(@ForAll("cursors") String cursor) {
        try {
            String name = Page.nameIn(cursor);

            assertThat(Page.cursorAfterName(name)).isEqualTo(cursor);
            assertThat(name).doesNotContain("\0");
        } catch (Failure refusal) {
            assertThat(refusal.code()).isEqualTo("invalid-cursor");
        }
    }

    @Property(seed = "3")
    void anyTextIsThePlainDigitsOfANumberOrIsRefused(@ForAll("cursors") String cursor) {
        try {
            assertThat(Long.toString(Page.numberIn(cursor))).isEqualTo(cursor.replaceFirst("^0+(?=.)", ""));
        } catch (Failure refusal) {
            assertThat(refusal.code()).isEqualTo("invalid-cursor");
        }
    }
}
