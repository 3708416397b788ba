package dev.giod.engine.drivers.tcp;

import dev.giod.engine.console.Board;
import dev.giod.engine.kit.Needs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** A real ser2net that serves a board's port by telnet with RFC 2217. */
public final class Ser2net implements AutoCloseable {
    private final Process process;
    private final int port;

    Ser2net(Board board, Path directory) throws IOException {
        this("serialdev(nouucplock)," + board.path(), directory);
    }

    /** @param device ser2net's own words for the port */
    public Ser2net(String device, Path directory) throws IOException {
        String program = Needs.tool("ser2net").toString();
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path config = Files.writeString(directory.resolve("ser2net.yaml"), """
                connection: &board
                  accepter: telnet(rfc2217),tcp(nodelay),127.0.0.1,%d
                  connector: %s,115200n81,local
                  options:
                    kickolduser: true
                    chardelay: false
                """.formatted(port, device));
        process = new ProcessBuilder(program, "-n", "-d", "-c", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("ser2net.log").toFile())
                .start();
        // A trial connection would open and close the port, so the kernel's table says when it listens.
        String listening = String.format(Locale.ROOT, "0100007F:%04X 00000000:0000 0A", port);
        Board.soon().until(() -> Files.readString(Path.of("/proc/net/tcp")).contains(listening));
    }

    /** It opens the port while it has a client. */
    public Socket connect() throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), port);
    }

    String address() {
        return "127.0.0.1:" + port;
    }

    Map<String, ?> config() {
        return Map.of("host", "127.0.0.1", "port", port, "protocol", "telnet");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
