package dev.giod.faults;

import dev.giod.faults.History.Grant;
import dev.giod.faults.History.Read;
import dev.giod.faults.History.Write;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.RawHttp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Binds, reads what the last holder left, writes its own marks, reads them back and lets go, through any node. Now and
 * then it misbehaves: it walks away, goes on after its release, or is released in the middle of an upload.
 */
final class Client {
    static final String POOL = "contested";
    static final int SLOTS = 16;
    static final int SLOT_BYTES = 64 * 1024;
    static final int DEVICE_BYTES = SLOTS * SLOT_BYTES;
    static final Duration TTL = Duration.ofSeconds(3);

    private static final Duration MAX_CALL = Duration.ofSeconds(2);
    private static final Set<Integer> EXPECTED = Set.of(200, 201, 202, 204, 409, 410, 503, 507);
    private static final AtomicLong MARKS = new AtomicLong();

    private final List<Api> nodes;
    private final History history;
    private final Random random;

    Client(List<Api> nodes, History history, long seed) {
        this.nodes = nodes;
        this.history = history;
        this.random = new Random(seed);
    }

    void takeTurn() throws InterruptedException {
        Optional<Grant> granted = bind("'pool':'" + POOL + "'");
        if (granted.isEmpty()) {
            Thread.sleep(100);
            return;
        }
        Grant grant = granted.get();
        read(grant);
        for (int writes = 1 + random.nextInt(3); writes > 0; writes--) {
            write(grant);
            Thread.sleep(random.nextInt(100));
        }
        read(grant);
        int ending = random.nextInt(20);
        if (ending == 0) {
            outstay(grant);
        } else if (ending < 6) {
            releaseDuringUpload(grant);
        } else {
            release(grant);
            if (ending < 12) {
                Thread.sleep(random.nextInt(200));
                write(grant);
            }
        }
    }

    /** Whether it could bind the device, read it and let it go. */
    boolean inspect(String device) {
        return bind("'device':'" + device + "'")
                .filter(grant -> read(grant) & release(grant))
                .isPresent();
    }

    /** Waits in the queue for as long as some node answers. */
    Optional<Grant> bind(String what) {
        Optional<Answer> answer = call(node ->
                node.request("POST", "/bindings").json("{" + what + ",'queue':true,'ttlSeconds':%d}", TTL.toSeconds()));
        while (answer.isPresent()
                && answer.get().status() < 300
                && answer.get().text("/state").equals("queued")) {
            String id = answer.get().text("/id");
            answer = call(node -> node.request("GET", "/bindings/" + id + "?waitSeconds=1"))
                    .or(() -> call(node -> node.request("GET", "/bindings/" + id)));
        }
        Optional<Grant> grant = answer.filter(binding ->
                        binding.status() < 300 && binding.text("/state").equals("active"))
                .map(binding -> new Grant(
                        binding.text("/id"), binding.text("/device"), binding.number("/epoch"), System.nanoTime()));
        grant.ifPresent(history.grants()::add);
        return grant;
    }

    boolean read(Grant grant) {
        long sentAt = System.nanoTime();
        Optional<Answer> answer = call(node -> node.request("GET", data(grant))).filter(done -> done.status() == 200);
        answer.map(done -> ByteBuffer.wrap(done.bytes()))
                .ifPresent(bytes -> history.reads()
                        .add(new Read(
                                grant,
                                IntStream.range(0, SLOTS)
                                        .mapToObj(slot -> bytes.getLong(slot * SLOT_BYTES))
                                        .toList(),
                                sentAt,
                                System.nanoTime())));
        return answer.isPresent();
    }

    void write(Grant grant) {
        long mark = MARKS.incrementAndGet();
        int first = random.nextInt(SLOTS);
        int slots = 1 + random.nextInt(SLOTS - first);
        long sentAt = System.nanoTime();
        boolean acknowledged = call(node -> node.request("PUT", data(grant) + "?offset=" + first * SLOT_BYTES)
                        .body(filled(mark, slots)))
                .filter(done -> done.status() == 200)
                .isPresent();
        history.writes().add(new Write(grant, mark, first, slots, acknowledged, sentAt, System.nanoTime()));
    }

    boolean release(Grant grant) {
        return call(node -> node.request("DELETE", "/bindings/" + grant.binding()))
                .filter(done -> done.status() == 204)
                .isPresent();
    }

    private void outstay(Grant grant) throws InterruptedException {
        Thread.sleep(TTL.toMillis() + random.nextInt(1000));
        write(grant);
        release(grant);
    }

    /** The second half of the upload is sent when the next holder is likely to be at work. */
    private void releaseDuringUpload(Grant grant) throws InterruptedException {
        int half = SLOTS / 2;
        long[] marks = {MARKS.incrementAndGet(), MARKS.incrementAndGet()};
        long[] sentAt = {System.nanoTime(), System.nanoTime()};
        boolean acknowledged = false;
        try (var upload = RawHttp.open(anyNode(), "PUT", data(grant), "Content-Length: " + DEVICE_BYTES)) {
            upload.write(filled(marks[0], half));
            Thread.sleep(random.nextInt(100));
            release(grant);
            Thread.sleep(random.nextInt(400));
            sentAt[1] = System.nanoTime();
            upload.write(filled(marks[1], half));
            acknowledged = upload.readHead().startsWith("HTTP/1.1 200");
        } catch (IOException e) {
            release(grant);
        } finally {
            for (int i = 0; i < 2; i++) {
                history.writes()
                        .add(new Write(grant, marks[i], i * half, half, acknowledged, sentAt[i], System.nanoTime()));
            }
        }
    }

    /** Empty if no answer came. */
    Optional<Answer> call(Function<Api, Api.Request> request) {
        try {
            Answer answer = request.apply(anyNode()).timeout(MAX_CALL).send();
            if (!EXPECTED.contains(answer.status())) {
                history.surprises().add(answer.toString());
            }
            return Optional.of(answer);
        } catch (UncheckedIOException e) {
            return Optional.empty();
        }
    }

    private Api anyNode() {
        return nodes.get(random.nextInt(nodes.size()));
    }

    private static String data(Grant grant) {
        return "/bindings/" + grant.binding() + "/data";
    }

    private static byte[] filled(long mark, int slots) {
        ByteBuffer bytes = ByteBuffer.allocate(slots * SLOT_BYTES);
        while (bytes.hasRemaining()) {
            bytes.putLong(mark);
        }
        return bytes.array();
    }
}
