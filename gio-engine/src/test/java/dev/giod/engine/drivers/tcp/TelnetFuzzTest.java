package dev.giod.engine.drivers.tcp;

import static dev.giod.engine.console.Board.ascii;
import static dev.giod.engine.drivers.tcp.TelnetPeer.DONT_AND_WONT_BINARY;
import static dev.giod.engine.drivers.tcp.TelnetPeer.DO_AND_WILL_BINARY;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class TelnetFuzzTest {
    /** RFC 854 and 855 as a grammar. An escaped 255 keeps its second byte, and a command may break a subnegotiation off. */
    private static final Pattern NOT_DATA = Pattern.compile("""
            (?xs) \\xFF (\\xFF)
            | \\xFF \\xFA (?: [^\\xFF] | \\xFF\\xFF )*+
            | \\xFF [\\xFB-\\xFE] .?
            | \\xFF .?""");

    @Property(seed = "854")
    void takesFromAnyBytesWhatTheGrammarCallsData(@ForAll("pieces") List<String> wire) throws IOException {
        String whole = String.join("", wire);
        String data = hear(new TelnetPeer(), wire);

        // A NUL after a CR is padding or not, as the options stand at that moment.
        assertThat(data.replace("\0", ""))
                .isEqualTo(NOT_DATA.matcher(whole).replaceAll("$1").replace("\0", ""));
    }

    @Property(seed = "855")
    void doesTheSameHoweverTheBytesAreCut(@ForAll("pieces") List<String> wire) throws IOException {
        var cut = new TelnetPeer();
        var whole = new TelnetPeer();

        assertThat(hear(cut, wire)).isEqualTo(hear(whole, List.of(String.join("", wire))));
        assertThat(cut.said()).isEqualTo(whole.said());
        assertThat(cut.comPortMessages).containsExactlyElementsOf(whole.comPortMessages);
    }

    @Property(seed = "856")
    void carriesAnyDataUnchanged(@ForAll("pieces") List<String> typed, @ForAll boolean binary) throws IOException {
        var client = new TelnetPeer();
        client.hear(ascii(binary ? DO_AND_WILL_BINARY : DONT_AND_WONT_BINARY));
        client.said();

        typed.forEach(piece -> client.type(ascii(piece)));

        assertThat(client.hear(client.said())).isEqualTo(ascii(String.join("", typed)));
    }

    @Property(seed = "857")
    void neverAnswersARequestForTheStateThatItIsIn(@ForAll("pieces") List<String> noise, @ForAll boolean binary)
            throws IOException {
        var client = new TelnetPeer();
        byte[] request = ascii(binary ? DO_AND_WILL_BINARY : DONT_AND_WONT_BINARY);
        hear(client, noise);
        // Whatever the noise has begun, this ends it.
        client.hear(ascii("\377\360\377\360"));
        client.hear(request);
        client.said();

        client.hear(request);

        assertThat(client.said()).isEmpty();
    }

    /** Mostly what means something to telnet, since bytes drawn evenly would hardly ever form a command. */
    @Provide
    Arbitrary<List<String>> pieces() {
        Arbitrary<String> token = Arbitraries.oneOf(
                Arbitraries.of("\377", "\377\360", "\377\372", "\377\372,", "\r", "\n", "\0", "x".repeat(70)),
                Arbitraries.of("\373", "\374", "\375", "\376")
                        .flatMap(verb ->
                                Arbitraries.of("\0", "\1", "\3", ",", "\377").map(option -> "\377" + verb + option)),
                Arbitraries.chars().range('\0', '\377').map(String::valueOf));
        return token.list()
                .ofMaxSize(30)
                .flatMap(tokens -> Arbitraries.integers()
                        .between(1, 9)
                        .map(size -> List.of(String.join("", tokens).split("(?s)(?<=\\G.{" + size + "})"))));
    }

    private static String hear(TelnetPeer client, List<String> wire) throws IOException {
        var data = new ByteArrayOutputStream();
        for (String piece : wire) {
            data.write(client.hear(ascii(piece)));
        }
        return data.toString(ISO_8859_1);
    }
}
