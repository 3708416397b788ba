package dev.giod.scheduler.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ReadingsTest {
    private final TestNode node = TestNode.shared();
    private final Api api = node.api();
    private final String device = Scratch.name("device");
    private final String readings = "/devices/" + device + "/readings";

    @Test
    void thinsEachTestByItselfAndKeepsTheLatest() {
        register();
        store("smart", 1200, "jsonb_build_object('temperatureCelsius', n, 'counters', '{\"crcErrors\": 3}'::jsonb)");
        store("performance", 2, "jsonb_build_object('randomReadIops', n + 0.5)");

        Answer all = api.get(readings).expect(200);

        assertThat(all.items("time")).hasSize(502).map(Instant::parse).isSorted();
        assertThat(all.items("temperatureCelsius"))
                .filteredOn(value -> !value.isEmpty())
                .hasSize(500)
                .endsWith("1200");
        assertThat(all.items("randomReadIops")).contains("1.5", "2.5");
        assertThat(all.number("/items/0/counters/crcErrors")).isEqualTo(3);
        assertThat(api.get(readings + "?since=" + Instant.now().minusSeconds(5400))
                        .items("time"))
                .hasSize(4);
    }

    @Test
    void leavesOutAnEarlierDeviceOfTheSameName() {
        register();
        store("smart", 3, "jsonb_build_object('temperatureCelsius', n)");
        api.delete("/devices/" + device).expect(204);
        api.get(readings).expectProblem(404, "device-not-found", device);

        register();

        assertThat(api.get(readings).expect(200).items("time")).isEmpty();
    }

    private void register() {
        api.put("/devices/" + device, "{'driver':'pipe','pool':'%s'}", device).expect(201);
    }

    /** One run for each hour up to now. The measurements are SQL, in which {@code n} counts from 1. */
    private void store(String test, int count, String measurements) {
        node.database().sql("""
                insert into run (device_id, device, pool, node, test, test_number, destructive, params, trigger, owner,
                                 requested_by, state, measurements, finished_at)
                select id, name, pool, node, ?, 1, false, '{}', 'schedule', 'giod', 'giod', 'passed', %s,
                       now() - (? - n) * interval '1 hour'
                from device, generate_series(1, ?) n where name = ? order by n""".formatted(measurements), test, count, count, device);
    }
}
