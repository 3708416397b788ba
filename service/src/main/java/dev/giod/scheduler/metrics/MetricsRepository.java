package dev.giod.scheduler.metrics;

import dev.giod.database.SqlRepository;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Mono;

/** The figures that a node reports of the fleet. */
interface MetricsRepository extends SqlRepository {
    record Share(
            List<Device> devices,
            Map<String, Boolean> nodes,
            List<Queue> queues,
            @Nullable Double webhookDelaySeconds) {}

    record Device(
            String name,
            String pool,
            String node,
            String state,
            String health,
            boolean stale,
            @Nullable Double checkedAtSeconds,
            @Nullable Double temperatureCelsius,
            Map<String, Double> counters) {}

    record Queue(String pool, int length, double oldestSeconds) {}

    @Query("select metrics_json(:process)")
    Mono<Share> shareOf(UUID process);
}
