package dev.giod.http;

import static dev.giod.testing.Lab.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Lab;
import dev.giod.testing.RawHttp;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.WebSocketProbe;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Goes to and past each limit of {@code docs/limits.md}, on a giod that has half its heap and dies if that runs out. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LimitsIT {
    private static final int MIB = 1 << 20;
    private static final int STREAMS = 400;
    private static final int REQUESTS = 300;
    private static final String FEED = "Accept: text/event-stream";
    private static final TestDatabase DATABASE = TestDatabase.fresh();
    private static GiodProcess giod;

    private final Api api = giod.api().asNew("admin");
    private final Api other = giod.api().asNew("admin");
    private final Lab lab = new Lab(api);
    private final List<RawHttp> open = new ArrayList<>();

    @BeforeAll
    static void start() {
        giod = GiodProcess.on(
                        DATABASE,
                        "giod.node.timeout=10m",
                        "giod.limits.streams-per-token=" + STREAMS,
                        "giod.limits.requests-per-token=" + REQUESTS)
                .withEnvironment("JAVA_OPTS", GiodProcess.QUICK_START + " -Xmx96m -XX:+ExitOnOutOfMemoryError")
                .start();
    }

    @AfterAll
    static void stop() {
        giod.close();
    }

    @AfterEach
    void hangUp() throws IOException {
        for (RawHttp client : open) {
            client.close();
        }
        open.clear();
        assertThat(giod.isAlive()).as(giod.output()).isTrue();
    }

    @Test
    void aTokenWithAllItsStreamsOpenGetsNoMoreButCanStillRelease() throws IOException {
        try (var board = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String console = lab.add("tcp", "{\"host\":\"127.0.0.1\",\"port\":" + board.getLocalPort() + "}", "{}");
            String binding = "/bindings/" + lab.bind();
            WebSocketProbe.open(api, binding + "/console");

            assertThat(openUntilRefused(api, "GET", "/events?type=none", FEED)).contains(" 429 ", "too-many-streams");

            assertThat(open).hasSize(STREAMS - 1);
            api.get(binding + "?waitSeconds=1").expectProblem(429, "too-many-streams", "streams-per-token");
            api.get(binding + "/data?length=0").expectProblem(429, "too-many-streams");
            other.get(binding + "?waitSeconds=1").expect(200);
            api.delete(binding).expect(204);
            eventually().until(() -> api.get(binding + "?waitSeconds=1").status() == 200);
            eventually().until(() -> api.delete("/devices/" + console).status() == 204);
        }
    }

    /** Last, since the node is full for a moment after it. */
    @Test
    @Order(Integer.MAX_VALUE)
    void manyTokensTogetherGetNoMoreLongPollsThanTheHeapHolds() throws IOException {
        lab.addMemory();
        lab.bind();
        String wait = "/bindings/" + lab.queue() + "?waitSeconds=";

        for (int token = 0; token < 7; token++) {
            Api client = api.asNew("viewer");
            for (int poll = 0; poll < STREAMS; poll++) {
                open.add(RawHttp.open(client, "GET", wait + 600));
            }
        }

        // The probe may have taken the place of one of those, so each try fills another.
        Callable<Answer> probe = () -> {
            open.add(RawHttp.open(api, "GET", wait + 600));
            return other.get(wait + 1);
        };
        eventually().until(probe, answer -> answer.status() != 200).expectProblem(503, "node-busy", "-Xmx");
        eventually().until(() -> api.get("/pools").status() == 200);
    }

    @Test
    void aTokenWithAllItsRequestsInProgressGetsNoMoreUntilTheyEnd() throws IOException {
        String refusal = openUntilRefused(api, "PUT", "/pools/slow", "Content-Length: 2", "Expect: 100-continue");

        assertThat(refusal).contains(" 429 ", "too-many-requests", "requests-per-token");
        assertThat(open).hasSize(REQUESTS);
        other.get("/pools").expect(200);
        hangUp();
        eventually().until(() -> api.get("/pools").status() == 200);
    }

    @Test
    void largeBodiesThatStallStopOnlyTheLargeBodiesOfTheirOwnToken() throws IOException {
        String largest = "{}" + " ".repeat(MIB - 2);

        String refusal = openUntilRefused(api, "PUT", "/pools/slow", "Content-Length: " + MIB, "Expect: 100-continue");

        assertThat(refusal).contains(" 429 ", "too-much-json");
        api.put("/pools/" + lab.pool(), "{}").expect(201);
        eventually().until(() -> other.put("/pools/" + lab.pool(), largest).status() == 200);
        hangUp();
        eventually().until(() -> api.put("/pools/" + lab.pool(), largest).status() == 200);
    }

    @Test
    void aCrowdOfTheCostliestBodiesIsAnsweredOneWayOrTheOther() {
        String values = list(3000, i -> "'%d':{}".formatted(i));
        byte[] body = "{'driver':'memory','config':{%s,'text':'%s'}}"
                .formatted(values, "x".repeat(MIB - values.length() - 100))
                .replace('\'', '"')
                .getBytes(UTF_8);

        List<CompletableFuture<Answer>> crowd = IntStream.range(0, 100)
                .mapToObj(i -> (i % 2 == 0 ? api : other)
                        .request("PUT", "/devices/crowd")
                        .body(body)
                        .sendAsync())
                .toList();

        assertThat(crowd.stream().map(answer -> answer.join().text("/code")))
                .isSubsetOf("invalid-config", "too-much-json", "node-busy");
    }

    @Test
    void aPageOfLargeItemsEndsEarlyAndPagesThatNobodyReadsAreBounded() throws IOException {
        DATABASE.sql("""
                insert into run (device_id, device, pool, node, test, test_number, destructive, params, trigger, owner,
                                 requested_by, state, finished_at, measurements)
                select gen_random_uuid(), 'scanned', 'scans', 'gone', 'surface-scan', 2, false, '{}', 'manual', 'admin',
                       'admin', 'passed', now(), (
                    select jsonb_build_object('regions', jsonb_agg(jsonb_build_object(
                        'offset', n::bigint << 30, 'length', 1 << 30, 'meanLatencyMicros', 9000, 'maxLatencyMicros', 9000)))
                    from generate_series(1, 256) n)
                from generate_series(1, 400)""");
        var seen = new ArrayList<String>();

        for (String next = ""; next != null; ) {
            Answer page = other.get("/diagnostic-runs?limit=1000" + next).expect(200);
            assertThat(page.bytes().length).isLessThan(3 * MIB);
            seen.addAll(page.items("id"));
            next = page.text("/next") == null ? null : "&cursor=" + page.text("/next");
        }

        assertThat(seen).isEqualTo(DATABASE.sql("select id from run order by seq desc"));
        assertThat(openUntilRefused(api, "GET", "/diagnostic-runs?limit=100")).contains(" 429 ", "too-much-json");
        api.get("/diagnostic-runs?state=failed").expect(200);
    }

    @Test
    void oneTokenCannotFillAPoolsQueue() {
        lab.addMemory();
        lab.bind();
        String first = lab.queue();

        copyWaiter(first, "owner", 3998);
        lab.queue();
        lab.ask("'queue':true").expectProblem(429, "too-many-waiters", "4000");
        lab.through(other).queue();

        copyWaiter(first, "'someone else'", 5999);
        lab.through(other).ask("'queue':true").expectProblem(429, "queue-full", "10000");
    }

    @Test
    void eachSizeIsTakenAtItsLimitAndRefusedPastIt() {
        UnaryOperator<String> device = labels ->
                "{'driver':'memory','config':{'sizeBytes':4096},'pool':'" + lab.pool() + "','labels':{" + labels + "}}";
        String key = "p".repeat(253) + "/" + "k".repeat(61);
        IntFunction<String> labels = count -> list(count, i -> "'%s%02d':'%s'".formatted(key, i, "v".repeat(63)));

        api.put("/devices/" + "n".repeat(253), device.apply(labels.apply(64))).expect(201);
        api.put("/devices/" + "n".repeat(254), device.apply("")).expectProblem(400, "invalid-parameter", "253");
        api.put("/devices/n", device.apply(labels.apply(65))).expectProblem(400, "invalid-field", "64");
        api.put("/devices/n", device.apply("'a':'" + "v".repeat(64) + "'")).expectProblem(400, "invalid-label", "63");
        api.put("/devices/n", device.apply("'" + key + "000':''")).expectProblem(400, "invalid-label", "63");
        api.put("/devices/n", device.apply("'a':" + "[".repeat(31))).expectProblem(400, "json-too-complex", "32");
        api.put("/devices/n", device.apply("'a':[" + "{},".repeat(300_000)))
                .expectProblem(400, "json-too-complex", "10000");
        api.put("/pools/n", " ".repeat(MIB + 1)).expectProblem(413, "body-too-large", "1 MiB");
        api.get("/devices?limit=1000&selector=" + list(128, i -> "k" + i)).expect(200);
        api.get("/devices?selector=" + list(129, i -> "k" + i)).expectProblem(400, "invalid-selector", "128");
        api.get("/devices?selector=" + "k".repeat(4097)).expectProblem(400, "invalid-parameter", "4096");
        api.get("/devices?limit=1001").expectProblem(400, "invalid-parameter", "1000");

        String binding = "/bindings/" + lab.bind();
        api.post(binding + "/transfers", "{'op':'READ','size':%d}", 16 * MIB + 1)
                .expectProblem(413, "transfer-too-large");
        api.post(binding + "/expect", " ".repeat(16 * 1024 + 1)).expectProblem(413, "body-too-large", "16 KiB");
        api.get(binding + "/data?length=" + Long.MAX_VALUE).expect(416);
    }

    /** Opens one call after another, reads only their heads and keeps them open. Returns the first refusal. */
    private String openUntilRefused(Api client, String method, String path, String... headers) throws IOException {
        for (int count = 0; count <= STREAMS; count++) {
            var call = RawHttp.open(client, method, path, headers);
            String head = call.readHead();
            if (head.contains("problem+json")) {
                try (call) {
                    return head + call.readBody(head);
                }
            }
            open.add(call);
        }
        throw new AssertionError("No call was refused");
    }

    private static void copyWaiter(String id, String owner, int count) {
        DATABASE.sql("""
                insert into binding (pool, matcher, mode, owner, holder, ttl_seconds, priority, expires_at)
                select pool, matcher, mode, %s, holder, ttl_seconds, priority, now() + interval '1 day'
                from binding, generate_series(1, ?) where id = ?::uuid""".formatted(owner), count, id);
    }

    private static String list(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(","));
    }
}
