package dev.giod.engine.drivers.tcp;

import dev.giod.engine.console.Line;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.drivers.Endpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import jdk.net.ExtendedSocketOptions;

/** One TCP connection, whose bytes are the console's. */
final class SocketLine implements Line {
    private static final int CONNECT_TIMEOUT_MILLIS = 5000;
    /** Small, because what is in it cannot be called back when a binding ends. */
    private static final int SEND_BUFFER_BYTES = 16 * 1024;
    // A terminal server that loses power sends nothing, so only probes show that it has gone.
    private static final int KEEPALIVE_IDLE_SECONDS = 10;
    private static final int KEEPALIVE_INTERVAL_SECONDS = 5;
    private static final int KEEPALIVE_PROBES = 3;

    private final Endpoint endpoint;
    private final Identity identity;
    private final SocketChannel socket;
    private final Selector selector;
    private final SelectionKey key;

    private SocketLine(Endpoint endpoint, Identity identity, InetSocketAddress address) throws IOException {
        this.endpoint = endpoint;
        this.identity = identity;
        this.selector = Selector.open();
        try {
            this.socket = connected(address);
            this.key = socket.register(selector, SelectionKey.OP_READ);
        } catch (IOException e) {
            selector.close();
            throw e;
        }
    }

    /** Tries each address of the host in turn. */
    static SocketLine connect(Endpoint endpoint, DeviceContext context) throws OpenException {
        String cause = "it has no address";
        for (InetAddress address : resolve(endpoint)) {
            String resourceKey = "tcp:" + address.getHostAddress() + ":" + endpoint.port();
            // Before connecting: many servers drop the first client when a second one comes.
            context.reserve(resourceKey);
            try {
                return new SocketLine(
                        endpoint,
                        new Identity(null, null, null, 0, resourceKey),
                        new InetSocketAddress(address, endpoint.port()));
            } catch (IOException e) {
                cause = String.valueOf(e.getMessage());
            }
        }
        throw new OpenException(
                OpenException.Reason.MISSING,
                "Cannot connect to " + endpoint + " (" + cause + "): check the address, and that its server runs.");
    }

    private static InetAddress[] resolve(Endpoint endpoint) throws OpenException {
        try {
            return InetAddress.getAllByName(endpoint.host());
        } catch (UnknownHostException e) {
            throw new OpenException(
                    OpenException.Reason.MISSING, "The host " + endpoint.host() + " is unknown: check its name.", e);
        }
    }

    private static SocketChannel connected(InetSocketAddress address) throws IOException {
        SocketChannel socket = SocketChannel.open();
        try {
            socket.setOption(StandardSocketOptions.TCP_NODELAY, true)
                    .setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER_BYTES)
                    .setOption(StandardSocketOptions.SO_KEEPALIVE, true);
            if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
                socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, KEEPALIVE_IDLE_SECONDS)
                        .setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, KEEPALIVE_INTERVAL_SECONDS)
                        .setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, KEEPALIVE_PROBES);
            }
            // Telnet's Synch marks one of its two bytes urgent. Taken out of the stream, it would garble the next byte.
            socket.socket().setOOBInline(true);
            socket.socket().connect(address, CONNECT_TIMEOUT_MILLIS);
            // Redialling a free port on this machine sooner or later picks it as the source, and TCP allows that.
            if (address.equals(socket.getLocalAddress())) {
                throw new IOException("Connection refused");
            }
            socket.configureBlocking(false);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    Endpoint endpoint() {
        return endpoint;
    }

    @Override
    public Identity identity() {
        return identity;
    }

    @Override
    public boolean await(boolean forRoom, int timeoutMillis) throws IOException {
        key.interestOps(forRoom ? SelectionKey.OP_READ | SelectionKey.OP_WRITE : SelectionKey.OP_READ);
        selector.selectedKeys().clear();
        return selector.select(timeoutMillis) > 0 && key.isWritable();
    }

    @Override
    public void wake() {
        selector.wakeup();
    }

    @Override
    public void read(ByteBuffer into) throws IOException {
        int count;
        try {
            count = socket.read(into);
        } catch (IOException e) {
            throw lost(e);
        }
        if (count < 0) {
            throw new IOException(endpoint + " closed the connection.");
        }
    }

    @Override
    public void write(ByteBuffer from) throws IOException {
        try {
            socket.write(from);
        } catch (IOException e) {
            throw lost(e);
        }
    }

    /** Raw TCP has no question to ask. The capture thread is always reading, so it has seen any failure by now. */
    @Override
    public String check() throws IOException {
        return "connected to " + endpoint;
    }

    @Override
    public void close() throws IOException {
        try (socket) {
            selector.close();
        }
    }

    private IOException lost(IOException cause) {
        return new IOException("The connection to " + endpoint + " broke: " + cause.getMessage() + ".", cause);
    }
}
