import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * The clients of bench/bindings. They speak HTTP on plain sockets, so as to leave the cores to giod and its database.
 *
 * <p>Usage: {@code BindingLoad URL fill DEVICES}, {@code URL cycle DEVICES SECONDS}, {@code URL alone SECONDS}, {@code URL
 * renew SECONDS} or {@code URL hand-over COUNT}, with the token in GIOD_TOKEN. {@link Waiters} are the queue.
 */
@SuppressWarnings("DefaultPackage")
public final class BindingLoad {
    private static final int CLIENTS = Integer.getInteger("clients", 8);
    static final int SCARCE_DEVICES = 10;
    private static final int RACKS = 20;

    private interface Work {
        List<Long> run(Client client, int number) throws Exception;
    }

    private BindingLoad() {}

    public static void main(String[] arguments) throws Exception {
        URI url = URI.create(arguments[0]);
        int count = Integer.parseInt(arguments[2]);
        switch (arguments[1]) {
            case "fill" -> fill(url, count);
            case "alone" -> alone(url, count);
            case "renew" -> renew(url, count);
            case "cycle" -> cycle(url, count, Integer.parseInt(arguments[3]));
            case "hand-over" -> handOver(url, count);
            default -> throw new IllegalArgumentException("Unknown command " + arguments[1]);
        }
    }

    /** One pool, whose few scarce devices are held for waiters to want, and a second pool of one device. */
    private static void fill(URI url, int devices) throws Exception {
        together(url, (client, number) -> {
            for (int i = number; i < devices; i += CLIENTS) {
                client.call("PUT", "/devices/d" + i, 201, """
                        {"driver": "memory", "config": {"sizeBytes": 512}, "pool": "bench",
                         "labels": {"kind": "%s", "rack": "r%d", "slot": "%d"}}""".formatted(
                                i < SCARCE_DEVICES ? "scarce" : "common", i % RACKS, i));
            }
            return List.of();
        });
        try (var client = new Client(url)) {
            for (int i = 0; i < SCARCE_DEVICES; i++) {
                client.bind("kind=scarce,slot=" + i, false, 201);
            }
            client.call("PUT", "/devices/other", 201, """
                    {"driver": "memory", "config": {"sizeBytes": 512}, "pool": "other"}""");
        }
    }

    /** Prints the mean and the median time of one client's bind and release in the second pool, in milliseconds. */
    private static void alone(URI url, int seconds) throws Exception {
        List<Long> times = new ArrayList<>();
        try (var client = new Client(url)) {
            for (long end = System.nanoTime() + seconds * 1_000_000_000L; System.nanoTime() < end; ) {
                long start = System.nanoTime();
                client.call("DELETE", "/bindings/" + client.bindOther(), 204, "");
                times.add(System.nanoTime() - start);
            }
        }
        double meanMillis = times.stream().mapToLong(nanos -> nanos).average().orElseThrow() / 1e6;
        System.out.println(meanMillis + " " + percentileMillis(times, 0.5));
    }

    /** Prints the median and the longest time of a renewal, in milliseconds. It renews ten times a second. */
    private static void renew(URI url, int seconds) throws Exception {
        List<Long> times = new ArrayList<>();
        try (var client = new Client(url)) {
            String id = client.bindOther();
            for (long end = System.nanoTime() + seconds * 1_000_000_000L; System.nanoTime() < end; Thread.sleep(100)) {
                long start = System.nanoTime();
                client.call("POST", "/bindings/" + id + "/renew", 200, "");
                times.add(System.nanoTime() - start);
            }
            client.call("DELETE", "/bindings/" + id, 204, "");
        }
        System.out.println(percentileMillis(times, 0.5) + " " + percentileMillis(times, 1));
    }

    /** Prints cycles a second, and the p99 of a bind in milliseconds. Binds ask for any, a rack's or one device. */
    private static void cycle(URI url, int devices, int seconds) throws Exception {
        long end = System.nanoTime() + seconds * 1_000_000_000L;
        List<Long> bindNanos = together(url, (client, number) -> {
            List<Long> times = new ArrayList<>();
            for (int i = 0; System.nanoTime() < end; i++) {
                int slot = devices / 2 + (i * CLIENTS + number) % (devices / 2);
                String selector = List.of("kind=common", "rack=r" + i % RACKS, "slot=" + slot)
                        .get(i % 3);
                long start = System.nanoTime();
                String id = client.bind(selector, false, i % 3 == 2 ? 0 : 201);
                times.add(System.nanoTime() - start);
                if (id.isEmpty()) {
                    // Another client had that one device just then. The bind is timed, but is no cycle.
                    times.set(times.size() - 1, -times.get(times.size() - 1));
                } else {
                    client.call("DELETE", "/bindings/" + id, 204, "");
                }
            }
            return times;
        });
        long cycles = bindNanos.stream().filter(nanos -> nanos > 0).count();
        bindNanos.replaceAll(Math::abs);
        System.out.println((double) cycles / seconds + " " + percentileMillis(bindNanos, 0.99));
    }

    /** Prints the median and the longest time, in milliseconds, from sending a release to its waiter's answer. */
    private static void handOver(URI url, int count) throws Exception {
        String selector = "slot=" + SCARCE_DEVICES;
        List<Long> times = new ArrayList<>();
        try (var holder = new Client(url);
                var waiter = new Client(url)) {
            String held = holder.bind(selector, false, 201);
            for (int i = 0; i < count; i++) {
                String next = waiter.bind(selector, true, 202);
                waiter.send("GET", "/bindings/" + next + "?waitSeconds=30", "");
                // Lets the long poll come to rest, as a real waiter's has.
                Thread.sleep(20);
                long start = System.nanoTime();
                holder.send("DELETE", "/bindings/" + held, "");
                if (!waiter.receive(200).contains("\"active\"")) {
                    throw new IOException("The waiter was not granted the device.");
                }
                times.add(System.nanoTime() - start);
                holder.receive(204);
                held = next;
            }
            holder.call("DELETE", "/bindings/" + held, 204, "");
        }
        System.out.println(percentileMillis(times, 0.5) + " " + percentileMillis(times, 1));
    }

    private static double percentileMillis(List<Long> nanos, double fraction) {
        Collections.sort(nanos);
        return nanos.get((int) Math.ceil(fraction * nanos.size()) - 1) / 1e6;
    }

    private static List<Long> together(URI url, Work work) throws Exception {
        List<Callable<List<Long>>> clients = new ArrayList<>();
        for (int i = 0; i < CLIENTS; i++) {
            int number = i;
            clients.add(() -> {
                try (var client = new Client(url)) {
                    return work.run(client, number);
                }
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try {
            List<Long> all = new ArrayList<>();
            for (Future<List<Long>> result : threads.invokeAll(clients)) {
                all.addAll(result.get());
            }
            return all;
        } finally {
            threads.shutdown();
        }
    }

    static final class Client implements AutoCloseable {
        private final Socket socket;
        private final InputStream in;
        private final String token;

        Client(URI url) throws IOException {
            this(url, System.getenv("GIOD_TOKEN"));
        }

        Client(URI url, String token) throws IOException {
            this.token = token;
            socket = new Socket(url.getHost(), url.getPort());
            socket.setTcpNoDelay(true);
            in = new BufferedInputStream(socket.getInputStream());
        }

        /** The binding's id, or nothing for a refusal. A status of 0 stands for 201 or 409. */
        String bind(String selector, boolean queue, int status) throws IOException {
            return bind(selector, queue, status, 3600);
        }

        String bind(String selector, boolean queue, int status, int ttlSeconds) throws IOException {
            String answer = call(
                    "POST",
                    "/bindings",
                    status,
                    "{\"pool\":\"bench\",\"ttlSeconds\":" + ttlSeconds + ",\"selector\":\"" + selector + "\",\"queue\":"
                            + queue + "}");
            return field("id", answer);
        }

        String bindOther() throws IOException {
            return field("id", call("POST", "/bindings", 201, "{\"pool\":\"other\"}"));
        }

        /** The text of a JSON object's field, or nothing. */
        static String field(String name, String json) {
            int at = json.indexOf('"' + name + "\":\"");
            int start = at + name.length() + 4;
            return at < 0 ? "" : json.substring(start, json.indexOf('"', start));
        }

        String call(String method, String path, int status, String body) throws IOException {
            send(method, path, body);
            return receive(status);
        }

        void send(String method, String path, String body) throws IOException {
            socket.getOutputStream()
                    .write((method + " /api/v1" + path + " HTTP/1.1\r\nHost: giod\r\nAuthorization: Bearer "
                                    + token + "\r\nContent-Length: " + body.length() + "\r\n\r\n"
                                    + body)
                            .getBytes(UTF_8));
        }

        String receive(int expected) throws IOException {
            int status = Integer.parseInt(line().substring(9, 12));
            int length = 0;
            for (String header = line(); !header.isEmpty(); header = line()) {
                if (header.regionMatches(true, 0, "content-length:", 0, 15)) {
                    length = Integer.parseInt(header.substring(15).strip());
                }
            }
            String body = new String(in.readNBytes(length), UTF_8);
            if (expected == 0 ? status != 201 && status != 409 : status != expected) {
                throw new IOException("giod answered " + status + ": " + body);
            }
            return body;
        }

        private String line() throws IOException {
            var line = new StringBuilder();
            for (int next = in.read(); next != '\n'; next = in.read()) {
                if (next < 0) {
                    throw new IOException("giod closed the connection.");
                }
                line.append((char) next);
            }
            return line.toString().strip();
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }
}
