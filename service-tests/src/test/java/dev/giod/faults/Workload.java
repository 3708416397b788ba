package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** One kind of the soak's work. A fault may cut a turn short, but whatever giod does answer must be right. */
abstract class Workload implements Crowd.Turn {
    private static final Set<Integer> SETBACKS = Set.of(409, 410, 503, 507);
    private static final int TTL_SECONDS = 20;

    /** Ends a turn that a fault got in the way of. */
    static final class Setback extends IOException {
        private static final long serialVersionUID = 1;
    }

    interface Use {
        void of(String binding) throws IOException, InterruptedException;
    }

    final Api api;
    final Random random;
    private int finished;
    private int cutShort;

    Workload(Api api, long seed) {
        this.api = api;
        this.random = new Random(seed);
    }

    abstract void work() throws IOException, InterruptedException;

    @Override
    public final void take() throws InterruptedException {
        try {
            work();
            finished++;
        } catch (IOException | UncheckedIOException setback) {
            cutShort++;
        }
    }

    /** Call it once the workload's thread has ended. */
    final void report() {
        String name = getClass().getSimpleName();
        System.out.printf("%s: %d turns finished, %d cut short%n", name, finished, cutShort);
        assertThat(finished).as("the finished turns of %s", name).isPositive();
    }

    static Answer expect(Answer answer, Integer... statuses) throws Setback {
        if (!List.of(statuses).contains(answer.status()) && SETBACKS.contains(answer.status())) {
            throw new Setback();
        }
        assertThat(answer.status()).as("%s", answer).isIn(List.of(statuses));
        return answer;
    }

    /** Queues for a device of the pool, and gives the binding's path to {@code use}. */
    final void holding(String pool, Use use) throws IOException, InterruptedException {
        Answer asked = api.post("/bindings", "{'pool':'%s','queue':true,'ttlSeconds':%d}", pool, TTL_SECONDS);
        String binding = "/bindings/" + expect(asked, 201, 202).text("/id");
        try {
            expect(api.get(binding + "?waitSeconds=30"), 200);
            use.of(binding);
        } finally {
            expect(api.delete(binding), 204);
        }
    }

    final byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }
}
