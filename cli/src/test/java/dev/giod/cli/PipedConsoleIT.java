package dev.giod.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A silent board that takes its input slowly, as a serial line does. */
class PipedConsoleIT {
    private final Lab lab = new Lab(TestNode.shared().api());
    private final User user = User.of(lab.api());
    private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final String console =
            lab.add("tcp", "{\"host\":\"127.0.0.1\",\"port\":" + server.getLocalPort() + "}", "{}");
    private final Socket board = server.accept();

    PipedConsoleIT() throws IOException {}

    @AfterEach
    void hangUp() throws IOException {
        board.close();
        server.close();
    }

    @Test
    void anErrorCountsTheBytesWhenTheLineNeverTakesTheRest() throws IOException {
        Job typing = user.start("head -c 64M /dev/zero | gioctl console -d %s", console);
        assertThat(board.getInputStream().readNBytes(32 << 10)).hasSize(32 << 10);

        lab.release(lab.device(console).text("/holders/0/binding"));

        assertThat(typing.finish().errors()).containsPattern("known to have taken [1-9]\\d+ of the \\d+ bytes");
    }

    @Test
    void allOfAFileArrivesThroughALineThatStallsForLongerThanTheQuietTime() throws Exception {
        Path socat = Needs.tool("socat");
        Path port = Scratch.allowedFile("port");
        byte[] file = Card.noise(81_053);
        Files.write(user.file("file"), file);
        Path farEnd = user.file("far");
        Process line = new ProcessBuilder(
                        socat.toString(), "-b256", "pty,raw,echo=0,link=" + port, "pty,raw,echo=0,link=" + farEnd)
                .start();
        try {
            Lab.eventually().until(() -> Files.exists(port) && Files.exists(farEnd));
            String serial = lab.add("serial", "{\"path\":\"" + port + "\"}", "{}");
            try (InputStream far = new FileInputStream(farEnd.toFile())) {
                Job typing = user.start("gioctl console -d %s <file", serial);
                var received = new ByteArrayOutputStream();
                received.write(far.read());

                // The stall is the subject here, so this is a time and no condition.
                Thread.sleep(3000);

                assertThat(lab.device(serial).text("/state")).isEqualTo("bound");
                assertThat(lab.binding(lab.device(serial).text("/holders/0/binding"))
                                .text("/state"))
                        .isEqualTo("active");
                for (byte[] part = new byte[4096]; received.size() < file.length; ) {
                    received.write(part, 0, far.read(part));
                }
                typing.expect(0);
                assertThat(received.toByteArray()).isEqualTo(file);
            }
        } finally {
            line.destroyForcibly();
        }
    }
}
