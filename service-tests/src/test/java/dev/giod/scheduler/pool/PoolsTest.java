package dev.giod.scheduler.pool;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.TestNode;
import org.junit.jupiter.api.Test;

class PoolsTest {
    private final Lab lab = new Lab(TestNode.shared().api());
    private final Api api = lab.api();
    private final String path = "/pools/" + lab.pool();

    @Test
    void aPutReplacesEveryRule() {
        Answer made = api.put(path, "{'cleanup':'zero','defaultTtlSeconds':60,'maxHoldSeconds':90}")
                .expect(201);
        assertThat(made.text("/cleanup")).isEqualTo("zero");
        assertThat(made.number("/maxHoldSeconds")).isEqualTo(90);

        api.put(path, "{}").expect(200);

        Answer pool = api.get(path).expect(200);
        assertThat(pool.text("/cleanup")).isEqualTo("none");
        assertThat(pool.number("/defaultTtlSeconds")).isEqualTo(300);
        assertThat(pool.text("/maxHoldSeconds")).isNull();
    }

    @Test
    void showsCountsByStateAndItsQueue() {
        lab.addMemory("{'kind':'a'}");
        lab.addMemory("{'kind':'b'}");
        lab.bind("'selector':'kind=a'");
        lab.queue("'selector':'kind=a'");

        Answer pool = api.get(path).expect(200);

        assertThat(pool.number("/deviceCounts/available")).isEqualTo(1);
        assertThat(pool.number("/deviceCounts/bound")).isEqualTo(1);
        assertThat(pool.number("/deviceCounts/offline")).isZero();
        assertThat(pool.number("/queueLength")).isEqualTo(1);
    }

    @Test
    void isDeletedOnlyWhenEmpty() {
        String device = lab.addMemory();
        api.delete(path).expectProblem(409, "pool-not-empty", device);

        api.delete("/devices/" + device).expect(204);
        api.delete(path).expect(204);

        api.get(path).expectProblem(404, "pool-not-found");
        api.delete(path).expectProblem(404, "pool-not-found");
    }

    @Test
    void aBadRequestMakesNothing() {
        api.put("/pools/Not_A_Name", "{}").expectProblem(400, "invalid-name", "Not_A_Name", "lower-case");
        assertThat(api.put(path, "{'cleanup':'shred'}").expect(400).text("/detail"))
                .contains("cleanup", "discard");
        assertThat(api.put(path, "{'ttl':5}").expect(400).text("/detail")).contains("ttl");
        assertThat(api.put(path, "{'healthChecks':[{'test':0}]}").expect(400).text("/detail"))
                .contains("everySeconds");

        api.get(path).expect(404);
    }
}
