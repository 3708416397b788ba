package dev.giod.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A loopback proxy that fails as a network does: it drops connections, or goes silent. */
public final class TcpProxy implements AutoCloseable {
    private enum State {
        OPEN,
        CUT,
        SILENT
    }

    private interface Io {
        void run() throws IOException, InterruptedException;
    }

    private final ServerSocket listener;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile int targetPort;
    private State state = State.OPEN;
    private long passedBytes;
    private long silentFromBytes = Long.MAX_VALUE;

    public TcpProxy(String host, int port) {
        targetPort = port;
        try {
            listener = new ServerSocket(0, 128, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inBackground(
                () -> {
                    while (true) {
                        connect(listener.accept(), host, targetPort);
                    }
                },
                () -> {});
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Closes every connection, and sends new ones to that port. */
    public void redirect(int port) {
        redirectNew(port);
        sockets.forEach(this::drop);
    }

    /** Sends new connections to that port. */
    public void redirectNew(int port) {
        targetPort = port;
    }

    /** Closes every connection, and each new one at once. */
    public synchronized void cut() {
        enter(State.CUT);
        sockets.forEach(this::drop);
    }

    /** Keeps connections open and takes new ones, but holds back all their bytes until {@link #restore()}. */
    public void blackhole() {
        enter(State.SILENT);
    }

    /** Goes silent in the middle of a transfer, once that many more bytes have passed either way. */
    public synchronized void blackholeAfter(long countBytes) {
        silentFromBytes = passedBytes + countBytes;
    }

    public synchronized boolean isSilent() {
        return state == State.SILENT;
    }

    public synchronized long passedBytes() {
        return passedBytes;
    }

    public void restore() {
        enter(State.OPEN);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
    }

    private synchronized void enter(State next) {
        state = next;
        notifyAll();
    }

    private synchronized void awaitPassage() throws IOException, InterruptedException {
        while (state == State.SILENT) {
            wait();
        }
        if (state == State.CUT) {
            throw new IOException("cut");
        }
    }

    private void connect(Socket client, String host, int port) {
        sockets.add(client);
        inBackground(
                () -> {
                    awaitPassage();
                    var server = new Socket(host, port);
                    sockets.add(server);
                    Runnable dropBoth = () -> {
                        drop(client);
                        drop(server);
                    };
                    inBackground(() -> pump(server, client), dropBoth);
                    try {
                        pump(client, server);
                    } finally {
                        dropBoth.run();
                    }
                },
                () -> drop(client));
    }

    private void pump(Socket from, Socket to) throws IOException, InterruptedException {
        to.setTcpNoDelay(true);
        byte[] buffer = new byte[64 * 1024];
        for (int count = 0; count >= 0; count = from.getInputStream().read(buffer)) {
            awaitPassage();
            to.getOutputStream().write(buffer, 0, count);
            count(count);
        }
        awaitPassage();
    }

    private synchronized void count(int countBytes) {
        passedBytes += countBytes;
        if (passedBytes >= silentFromBytes) {
            silentFromBytes = Long.MAX_VALUE;
            blackhole();
        }
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void inBackground(Io work, Runnable afterwards) {
        var thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (IOException | InterruptedException e) {
                        // A closed socket is how each of these threads is told to end.
                    } finally {
                        afterwards.run();
                    }
                },
                "tcp-proxy");
        thread.setDaemon(true);
        thread.start();
    }
}
