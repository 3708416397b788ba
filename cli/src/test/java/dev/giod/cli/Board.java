package dev.giod.cli;

import dev.giod.cli.exit.DaemonThreads;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** A console server with a board that echoes what is typed. */
final class Board implements AutoCloseable {
    private final ServerSocket server;

    Board() {
        try {
            server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        DaemonThreads.start("board", this::echo);
        Scratch.closeAtExit(this);
    }

    static String in(Lab lab) {
        return lab.add("tcp", "{\"host\":\"127.0.0.1\",\"port\":" + new Board().port() + "}", "{}");
    }

    int port() {
        return server.getLocalPort();
    }

    private void echo() {
        while (!server.isClosed()) {
            try (Socket line = server.accept()) {
                line.getInputStream().transferTo(line.getOutputStream());
            } catch (IOException e) {
                // The node has hung up, or the tests are over.
            }
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
