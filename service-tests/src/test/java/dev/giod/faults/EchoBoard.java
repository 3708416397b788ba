package dev.giod.faults;

import dev.giod.testing.Lab;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** The far end of a tcp console, which prints whatever is typed. It takes a new connection when the last has gone. */
final class EchoBoard implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private volatile Socket line;

    EchoBoard() throws IOException {
        var thread = new Thread(this::serve, "echo-board");
        thread.setDaemon(true);
        thread.start();
    }

    String config() {
        return "{\"host\":\"127.0.0.1\",\"port\":" + listener.getLocalPort() + ",\"logBytes\":1048576}";
    }

    void print(byte[] output) throws IOException {
        Lab.eventually().until(() -> line != null);
        line.getOutputStream().write(output);
    }

    void pullCable() throws IOException {
        line.close();
    }

    private void serve() {
        while (!listener.isClosed()) {
            try (Socket accepted = listener.accept()) {
                line = accepted;
                accepted.getInputStream().transferTo(accepted.getOutputStream());
            } catch (IOException e) {
                // The cable was pulled, or the board was closed.
            }
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        if (line != null) {
            line.close();
        }
    }
}
