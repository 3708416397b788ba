package dev.giod.data.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Lab;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class PacingTest {
    @Test
    void waitsAfterEachTypedByte() throws IOException {
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Lab lab = Lab.withRules("{}");
            lab.add("tcp", "{\"host\":\"127.0.0.1\",\"paceMillis\":40,\"port\":" + server.getLocalPort() + "}", "{}");
            try (Socket board = server.accept()) {
                String binding = lab.bind();
                long startNanos = System.nanoTime();

                lab.api()
                        .put("/bindings/" + binding + "/data", "slowly typed".getBytes(UTF_8))
                        .expect(200);

                assertThat(Duration.ofNanos(System.nanoTime() - startNanos))
                        .isGreaterThanOrEqualTo(Duration.ofMillis(11 * 40));
                assertThat(board.getInputStream().readNBytes(12))
                        .asString(UTF_8)
                        .isEqualTo("slowly typed");
            }
        }
    }
}
