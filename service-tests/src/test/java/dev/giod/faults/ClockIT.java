package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Api;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Lab;
import dev.giod.testing.RawHttp;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps of a node's wall clock, and of its database's. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClockIT {
    private static final Duration YEAR = Duration.ofDays(365);
    private static final Duration ABOUT = Duration.ofHours(1);

    private static GiodProcess giod;
    private static FakeClock nodeClock;
    private static FakeClock databaseClock;

    private final Api api = giod.api();
    private final Lab lab = new Lab(api);

    @BeforeAll
    static void start() {
        giod = GiodProcess.plain("giod.demo=false", "giod.database.timeout=30s", "giod.node.timeout=10m");
        nodeClock = FakeClock.installIn(giod);
        databaseClock = new FakeClock(giod.dataDirectory().resolve("postgresql"));
        giod.start();
    }

    @AfterAll
    static void stop() {
        if (giod != null) {
            giod.stop();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aStepOfTheNodesClockNeitherEndsABindingNorLengthensIt(int years) throws IOException {
        lab.addMemory();
        lab.addMemory();
        String lasting = lab.bind("'ttlSeconds':3600");
        String abandoned = lab.bind("'ttlSeconds':3");
        String waiter = lab.queue();

        nodeClock.setOffset(YEAR.multipliedBy(years));
        Lab.eventually().until(() -> isOffBy(nodeTime(lasting), YEAR.multipliedBy(years)));

        assertThat(isOffBy(Instant.parse(lab.awaitGrant(waiter).text("/expiresAt")), Duration.ZERO))
                .isTrue();
        lab.write(lasting, 0, new byte[] {1}).send().expect(200);
        lab.write(abandoned, 0, new byte[] {1}).send().expectProblem(410, "binding-ended", "expired");
        assertThat(giod.output()).doesNotContain("WARN", "ERROR");
    }

    @Test
    void aStepOfTheDatabasesClockEndsBindingsEarlyOrLateAndKeepsTheFence() throws IOException {
        lab.addMemory();
        String early = lab.bind("'ttlSeconds':3600");
        // Each connection sees a step at its own moment, so what must last has to outlast the step.
        String month = "'ttlSeconds':" + Duration.ofDays(30).toSeconds();
        String next = lab.queue(month);

        databaseClock.setOffset(Duration.ofDays(1));

        lab.awaitGrant(next);
        lab.write(early, 0, new byte[] {1}).send().expectProblem(410, "binding-ended", "expired");

        databaseClock.setOffset(Duration.ZERO);
        Lab.eventually().until(() -> isOffBy(databaseTime(), Duration.ZERO));

        lab.write(early, 0, new byte[] {1}).send().expectProblem(410, "binding-ended", "expired");
        lab.write(next, 0, new byte[] {2}).send().expect(200);
        lab.release(next);
        lab.awaitGrant(lab.ask("'queue':true," + month).text("/id"));
    }

    /** The start of a transfer is the one time in the API that is the node's own. */
    private Instant nodeTime(String binding) throws IOException {
        try (var upload = RawHttp.open(api, "PUT", "/bindings/" + binding + "/data", "Content-Length: 2")) {
            upload.write(new byte[1]);
            String startedAt =
                    Lab.eventually().until(() -> lab.binding(binding).text("/transfers/0/startedAt"), Objects::nonNull);
            upload.write(new byte[1]);
            upload.readAnswer();
            return Instant.parse(startedAt);
        }
    }

    private Instant databaseTime() {
        return Instant.parse(
                api.put("/pools/" + Scratch.name("pool"), "{}").expect(201).text("/createdAt"));
    }

    private static boolean isOffBy(Instant time, Duration offset) {
        return Duration.between(Instant.now().plus(offset), time).abs().compareTo(ABOUT) < 0;
    }
}
