package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;

/**
 * {@code kill -9} at each step of a bind, a release, a clean-up and a run, both just before the step is stored and just
 * after. Each case has a pool of its own, with a client that asks again until it is answered, so one kill serves them all.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CrashIT {
    private static final int IMAGE_BYTES = 1 << 20;

    enum Step {
        GRANT("insert or update on binding", "new.state = 'active'"),
        QUEUE("insert on binding", "new.state = 'queued'"),
        RELEASE("update on binding", "new.state = 'ended'"),
        DRAIN("update on binding", "old.holds and not new.holds"),
        CLEAN_UP("update on device", "old.dirty and not new.dirty"),
        QUEUE_RUN("insert on run", "true"),
        START_RUN("update on run", "new.state = 'running'"),
        FINISH_RUN("update on run", "new.finished_at is not null");

        final String change;
        final String condition;

        Step(String change, String condition) {
            this.change = change;
            this.condition = condition;
        }
    }

    private final TestDatabase database = TestDatabase.empty();
    private final GiodProcess giod =
            GiodProcess.on(database, "giod.database.timeout=10m", "giod.database.max-connections=40");

    @TestFactory
    Stream<DynamicTest> everyClientCarriesOnAfterAKill() throws IOException {
        ExecutorService clients = Executors.newCachedThreadPool();
        giod.start();
        List<Case> cases = new ArrayList<>();
        for (Step step : Step.values()) {
            cases.add(new Case(step, false));
            cases.add(new Case(step, true));
        }
        cases.forEach(each -> each.story = CompletableFuture.runAsync(each::tell, clients));
        for (Case each : cases) {
            Lab.eventually()
                    .alias(each.toString())
                    .failFast(() -> {
                        each.story.getNow(null);
                    })
                    .until(each.trap::isSprung);
        }

        giod.kill();
        for (Case each : cases) {
            each.settle();
        }
        giod.start();

        clients.shutdown();
        return Stream.concat(
                cases.stream().map(each -> DynamicTest.dynamicTest(each.toString(), each.story::join)),
                Stream.of(DynamicTest.dynamicTest(
                        "nothing is logged as an error",
                        () -> assertThat(giod.errors()).isEmpty())));
    }

    @AfterEach
    void stop() {
        giod.close();
    }

    private final class Case {
        private final Step step;
        private final boolean stored;
        private final Api api = giod.api();
        private final Lab lab = new Lab(api);
        private final Path image = Files.write(Scratch.allowedFile("image"), new byte[IMAGE_BYTES]);
        private final String device;
        private final Trap trap;
        private CompletableFuture<Void> story;

        Case(Step step, boolean stored) throws IOException {
            this.step = step;
            this.stored = stored;
            api.put("/pools/" + lab.pool(), "{'cleanup':'zero','defaultTtlSeconds':3600}")
                    .expect(201);
            device = lab.add("disk", "{\"path\":\"" + image + "\"}", "{}");
            trap = Trap.set(database, step.change, "new.pool = '" + lab.pool() + "' and " + step.condition);
        }

        void settle() throws IOException {
            if (stored) {
                trap.commit();
                return;
            }
            trap.rollBack();
            if (step == Step.CLEAN_UP) {
                // As a wipe that was cut short leaves it.
                byte[] halfWiped = new byte[IMAGE_BYTES];
                Arrays.fill(halfWiped, IMAGE_BYTES / 2, IMAGE_BYTES, (byte) 1);
                Files.write(image, halfWiped);
            }
        }

        void tell() {
            if (step.change.endsWith(" run")) {
                runADestructiveTest();
            } else {
                handOver();
            }
        }

        private void handOver() {
            byte[] secret = new byte[IMAGE_BYTES];
            Arrays.fill(secret, (byte) 1);

            String first = bind("first");
            awaitLeaving("queued", first);
            ask(api.request("PUT", first + "/data").body(secret)).expect(200);
            String second = bind("second");
            assertThat(read(first)).isEqualTo(secret);
            ask(api.request("DELETE", first)).expect(204);

            assertThat(awaitLeaving("queued", second).number("/epoch")).isEqualTo(2);
            assertThat(read(second)).containsOnly(0);
            ask(api.request("PUT", first + "/data").body(new byte[1])).expectProblem(410, "binding-ended", "released");
            assertThat(list("/bindings?", "state")).containsExactlyInAnyOrder("ended", "active");
            assertThat(list("/events?type=binding.granted&", "type")).hasSize(2);
        }

        private void runADestructiveTest() {
            String run = "/diagnostic-runs/"
                    + ask(api.request("POST", "/diagnostic-runs")
                                    .json("{'device':'%s','test':'burn-in','confirm':'%1$s'}", device))
                            .expect(202)
                            .text("/id");
            Answer ended = awaitLeaving("queued|running", run);

            if (step == (stored ? Step.START_RUN : Step.FINISH_RUN)) {
                assertThat(ended.text("/state")).isEqualTo("error");
                assertThat(ended.text("/message")).contains("stopped while the test ran");
            } else {
                assertThat(ended.text("/state")).as("%s", ended).isEqualTo("passed");
            }
            String next = bind("next");
            awaitLeaving("queued", next);
            assertThat(read(next)).containsOnly(0);
            assertThat(list("/diagnostic-runs?", "state")).isSubsetOf("passed", "error");
        }

        private String bind(String key) {
            Answer answer = ask(api.request("POST", "/bindings")
                    .header("Idempotency-Key", device + key)
                    .json("{'device':'%s','queue':true}", device));
            assertThat(answer.status()).as("%s", answer).isIn(201, 202);
            return "/bindings/" + answer.text("/id");
        }

        private Answer awaitLeaving(String states, String path) {
            return patiently()
                    .until(
                            () -> ask(api.request("GET", path + "?waitSeconds=10"))
                                    .expect(200),
                            answer -> !answer.text("/state").matches(states));
        }

        private byte[] read(String binding) {
            return ask(api.request("GET", binding + "/data")).expect(200).bytes();
        }

        private List<String> list(String path, String field) {
            return ask(api.request("GET", path + "pool=" + lab.pool()))
                    .expect(200)
                    .items(field);
        }

        private static Answer ask(Api.Request request) {
            return patiently()
                    .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                    .until(request::send, answer -> answer.status() != 503);
        }

        private static ConditionFactory patiently() {
            return await().atMost(Duration.ofMinutes(4))
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(250));
        }

        @Override
        public String toString() {
            return step + (stored ? ", stored but not answered" : ", not stored");
        }
    }
}
