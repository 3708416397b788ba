package dev.giod.cli.client;

import dev.giod.cli.exit.DaemonThreads;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A socket that gives up when the service has been silent for too long. One thread may read while another writes. */
final class Connection implements AutoCloseable {
    private static final int MAX_CONNECT_MILLIS = 10_000;
    private static final int MAX_LINE_LENGTH = 64 << 10;

    private final SocketChannel socket;
    private final Duration patience;
    private final BooleanSupplier stillWorking;
    private final ByteBuffer inbox = ByteBuffer.allocate(8 << 10).flip();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Thread watchdog;
    private ByteChannel bytes;
    private volatile long heardAtNanos = System.nanoTime();
    private volatile boolean fellSilent;

    /** @param stillWorking asked before giving up, since a slow device is silent too */
    Connection(ServiceUrl endpoint, Duration patience, BooleanSupplier stillWorking) {
        this.socket = connect(endpoint, (int) Math.min(MAX_CONNECT_MILLIS, Math.max(1, patience.toMillis())));
        this.bytes = socket;
        this.patience = patience;
        this.stillWorking = stillWorking;
        this.watchdog = DaemonThreads.start("watchdog", this::watch);
    }

    private static SocketChannel connect(ServiceUrl endpoint, int timeoutMillis) {
        IOException failure = new ConnectException();
        try {
            for (InetAddress address : InetAddress.getAllByName(endpoint.host())) {
                SocketChannel socket = SocketChannel.open();
                try {
                    socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
                    socket.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
                    socket.socket().connect(new InetSocketAddress(address, endpoint.port()), timeoutMillis);
                    return socket;
                } catch (IOException e) {
                    socket.close();
                    failure = e;
                }
            }
        } catch (IOException e) {
            failure = e;
        }
        String reason = failure instanceof UnknownHostException ? "unknown host" : failure.getMessage();
        throw new Disconnection(
                false, "Cannot reach " + endpoint.url() + " (" + reason + "): check the URL, and that giod runs.");
    }

    void secure(Tls tls, ServiceUrl endpoint) throws IOException {
        waiting.incrementAndGet();
        try {
            bytes = tls.over(socket.socket(), endpoint);
        } finally {
            endWait();
        }
    }

    void write(ByteBuffer from) throws IOException {
        while (from.hasRemaining()) {
            beginWait();
            try {
                bytes.write(from);
            } finally {
                endWait();
            }
        }
    }

    /** Reads at least one byte, or returns -1 at the end. */
    int read(ByteBuffer into) throws IOException {
        if (inbox.hasRemaining()) {
            int count = Math.min(inbox.remaining(), into.remaining());
            into.put(inbox.slice(inbox.position(), count));
            inbox.position(inbox.position() + count);
            return count;
        }
        return receive(into);
    }

    /** A line of the protocol, without its end. */
    String line() throws IOException {
        var line = new StringBuilder();
        while (line.length() < MAX_LINE_LENGTH) {
            if (!inbox.hasRemaining()) {
                int count = receive(inbox.clear());
                inbox.flip();
                if (count < 0) {
                    throw new EOFException();
                }
            }
            char next = (char) (inbox.get() & 0xFF);
            if (next == '\n') {
                return line.toString().stripTrailing();
            }
            line.append(next);
        }
        throw new IOException("the answer is not HTTP");
    }

    /** Why a read or a write failed, for a message. */
    String explain(IOException failure) {
        if (fellSilent) {
            return "silent for " + Math.max(1, patience.toSeconds()) + " s";
        }
        return failure.getMessage() == null ? "closed by the other end" : failure.getMessage();
    }

    private int receive(ByteBuffer into) throws IOException {
        beginWait();
        try {
            return bytes.read(into);
        } finally {
            endWait();
        }
    }

    private void beginWait() {
        heardAtNanos = System.nanoTime();
        waiting.incrementAndGet();
    }

    private void endWait() {
        heardAtNanos = System.nanoTime();
        waiting.decrementAndGet();
    }

    private void watch() {
        while (socket.isOpen()) {
            long leftNanos = heardAtNanos + patience.toNanos() - System.nanoTime();
            if (leftNanos > 0) {
                LockSupport.parkNanos(leftNanos);
            } else if (waiting.get() == 0 || stillWorking.getAsBoolean()) {
                heardAtNanos = System.nanoTime();
            } else {
                fellSilent = true;
                closeSocket();
            }
        }
    }

    private void closeSocket() {
        try {
            socket.close();
        } catch (IOException e) {
            // The descriptor is gone all the same.
        }
    }

    @Override
    public void close() {
        closeSocket();
        LockSupport.unpark(watchdog);
    }
}
