package dev.giod.agent.metrics;

import dev.giod.agent.binding.HolderServed;
import dev.giod.agent.run.RunEnded;
import dev.giod.engine.Engine;
import dev.giod.engine.buffer.BufferPool;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** What this process counts by itself, and so can report with no database. */
@Component
final class NodeMetrics {
    private static final Duration[] WAIT_BUCKETS = LongStream.of(
                    100, 1000, 10_000, 60_000, 300_000, 1_800_000, 7_200_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final Map<String, Timer> waitsByPool = new ConcurrentHashMap<>();

    NodeMetrics(MeterRegistry registry, Engine engine) {
        this.registry = registry;
        BufferPool buffers = engine.buffers();
        Gauge.builder("giod.buffer.pool.size", buffers, BufferPool::budgetBytes)
                .description("The budget of the buffer pool")
                .baseUnit("bytes")
                .register(registry);
        Gauge.builder("giod.buffer.pool.used", buffers, BufferPool::usedBytes)
                .description("What transfers hold of the buffer pool")
                .baseUnit("bytes")
                .register(registry);
        Gauge.builder("giod.buffer.pool.waiters", buffers, BufferPool::waiters)
                .description("Transfers that wait for room in the buffer pool")
                .register(registry);
    }

    @EventListener
    void onServed(HolderServed served) {
        waitsByPool.computeIfAbsent(served.pool(), this::waitTimer).record(served.waited());
    }

    @EventListener
    void onRunEnded(RunEnded run) {
        Counter.builder("giod.runs")
                .description("Diagnostic runs by their test and how they ended")
                .tags("test", run.test(), "state", run.state())
                .register(registry)
                .increment();
    }

    private Timer waitTimer(String pool) {
        return Timer.builder("giod.queue.wait")
                .description("The time from the request for a binding to its grant")
                .tag("pool", pool)
                .serviceLevelObjectives(WAIT_BUCKETS)
                .register(registry);
    }
}
