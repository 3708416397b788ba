import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Waiters that ask after their bindings as gioctl does: a long poll on a new connection, and the next as soon as it is
 * answered. It prints "ready" once all have begun. On SIGTERM it prints its asks a second and leaves the queue, and any
 * answer but a 200 ends it.
 *
 * <p>Usage: {@code Waiters URL COUNT 0.1.0|now}, with an admin's token in GIOD_TOKEN. gioctl 0.1.0 waits a second in
 * each ask, and today's a second for every ten places.
 */
@SuppressWarnings("DefaultPackage")
public final class Waiters {
    private static final int WAITERS_PER_TOKEN = 1000;
    private static final int TTL_SECONDS = 300;
    private static final int LONGEST_ASK_SECONDS = 50;
    private static final Pattern POSITION = Pattern.compile("\"position\":(\\d+).*}$");

    private record Waiter(String token, String id, StringBuilder answer) {}

    private final URI url;
    private final boolean everySecond;
    private final Selector selector = Selector.open();
    private final List<Waiter> waiters = new ArrayList<>();
    private final ByteBuffer input = ByteBuffer.allocateDirect(4096);
    private final AtomicLong answers = new AtomicLong();
    private volatile boolean stopping;

    private Waiters(URI url, boolean everySecond) throws IOException {
        this.url = url;
        this.everySecond = everySecond;
    }

    public static void main(String[] arguments) throws IOException {
        var queue = new Waiters(URI.create(arguments[0]), arguments[2].equals("0.1.0"));
        int count = Integer.parseInt(arguments[1]);
        while (queue.waiters.size() < count) {
            queue.join(Math.min(WAITERS_PER_TOKEN, count - queue.waiters.size()));
        }
        System.out.println("ready");
        long startNanos = System.nanoTime();
        long before = queue.answers.get();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            queue.stopping = true;
            System.out.println((queue.answers.get() - before) * 1e9 / (System.nanoTime() - startNanos));
            queue.leave();
        }));
        while (!queue.stopping) {
            queue.selector.select(queue::read, 100);
        }
    }

    /** Those that are already waiting go on asking meanwhile. */
    private void join(int count) throws IOException {
        String token;
        try (var admin = new BindingLoad.Client(url)) {
            String made = admin.call("POST", "/tokens", 201, "{\"name\":\"waiters\",\"role\":\"operator\"}");
            token = BindingLoad.Client.field("token", made);
        }
        try (var client = new BindingLoad.Client(url, token)) {
            for (int i = 0; i < count; i++) {
                String id = client.bind("kind=scarce,slot=" + i % BindingLoad.SCARCE_DEVICES, true, 202, TTL_SECONDS);
                var waiter = new Waiter(token, id, new StringBuilder());
                waiters.add(waiter);
                ask(waiter, waiters.size());
                selector.selectNow(this::read);
            }
        }
    }

    private void ask(Waiter waiter, int position) throws IOException {
        int seconds = everySecond ? 1 : Math.max(1, Math.min(LONGEST_ASK_SECONDS, position / 10));
        SocketChannel socket = SocketChannel.open(new InetSocketAddress(url.getHost(), url.getPort()));
        socket.write(UTF_8.encode("GET /api/v1/bindings/" + waiter.id() + "?waitSeconds=" + seconds
                + " HTTP/1.1\r\nHost: giod\r\nUser-Agent: gioctl\r\nAuthorization: Bearer " + waiter.token()
                + "\r\n\r\n"));
        waiter.answer().setLength(0);
        socket.configureBlocking(false).register(selector, SelectionKey.OP_READ, waiter);
    }

    private void read(SelectionKey key) {
        var waiter = (Waiter) key.attachment();
        try {
            boolean closed = ((SocketChannel) key.channel()).read(input.clear()) < 0;
            StringBuilder answer = waiter.answer().append(UTF_8.decode(input.flip()));
            if (stopping || (!closed && answer.charAt(answer.length() - 1) != '}')) {
                return;
            }
            Matcher position = POSITION.matcher(answer);
            if (answer.indexOf("HTTP/1.1 200") != 0 || !position.find()) {
                throw new IOException("giod answered " + answer);
            }
            key.channel().close();
            answers.incrementAndGet();
            ask(waiter, Integer.parseInt(position.group(1)));
        } catch (IOException e) {
            System.err.println("A waiter failed: " + e.getMessage());
            Runtime.getRuntime().halt(1);
        }
    }

    private void leave() {
        try (var admin = new BindingLoad.Client(url)) {
            for (Waiter waiter : waiters) {
                admin.call("DELETE", "/bindings/" + waiter.id(), 204, "");
            }
        } catch (IOException e) {
            System.err.println("The waiters could not leave: " + e.getMessage());
        }
    }
}
