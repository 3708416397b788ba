package dev.giod.engine.drivers.tcp;

import static dev.giod.engine.console.Board.ascii;
import static dev.giod.engine.drivers.tcp.TelnetPeer.DONT_AND_WONT_BINARY;
import static dev.giod.engine.drivers.tcp.TelnetPeer.DO_AND_WILL_BINARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class TelnetTest {
    private final TelnetPeer client = new TelnetPeer();

    @Test
    void padsABareCarriageReturnOnlyWhereBinaryModeWasRefused() throws IOException {
        client.hear(ascii(DONT_AND_WONT_BINARY));
        client.said();
        client.type(ascii("a\rb\r\n"));
        assertThat(client.said()).isEqualTo(ascii("a\r\0b\r\n"));

        client.hear(ascii(DO_AND_WILL_BINARY));
        client.said();
        client.type(ascii("a\rb"));
        assertThat(client.said()).isEqualTo(ascii("a\rb"));
    }

    @Test
    void refusesUnknownOptionsAndNeverAnswersAnAnswer() throws IOException {
        client.said();

        byte[] data =
                client.hear(ascii("a\377\375\030" + DO_AND_WILL_BINARY + DO_AND_WILL_BINARY + "\377\374\030\377\361b"));

        assertThat(data).isEqualTo(ascii("ab"));
        assertThat(client.said()).isEqualTo(ascii("\377\374\030"));
    }

    @Test
    void keepsSubnegotiationsOfAnyLengthOutOfTheData() throws IOException {
        byte[] data =
                client.hear(ascii("a\377\372\030" + "x".repeat(1000) + "\377\360\377\372,e\0\0\377\377\1\377\360b"));

        assertThat(data).isEqualTo(ascii("ab"));
        assertThat(client.comPortMessages).containsExactly(ascii("e\0\0\377\1"));
    }

    @Test
    void givesUpOnAServerThatAsksWithoutReading() {
        assertThatThrownBy(() -> client.hear(ascii("\377\375\030".repeat(5000))))
                .hasMessageContaining("does not read");
    }
}
