package dev.giod.scheduler.metrics;

import dev.giod.api.model.DeviceState;
import dev.giod.failure.Causes;
import dev.giod.scheduler.metrics.MetricsRepository.Device;
import dev.giod.scheduler.metrics.MetricsRepository.Queue;
import dev.giod.scheduler.metrics.MetricsRepository.Share;
import dev.giod.scheduler.node.ThisNode;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** This node's share of what the database knows. It is read at each scrape, so a deleted device leaves no series. */
@Component
final class FleetMetrics implements MultiCollector {
    private static final Logger log = LoggerFactory.getLogger(FleetMetrics.class);

    /** Well within the ten seconds that Prometheus gives a scrape. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    private final MetricsRepository repository;
    private final ThisNode self;

    FleetMetrics(MetricsRepository repository, ThisNode self, ObjectProvider<PrometheusRegistry> prometheus) {
        this.repository = repository;
        this.self = self;
        prometheus.ifAvailable(registry -> registry.register(this));
    }

    /** Actuator calls this on a thread that may block. */
    @Override
    public MetricSnapshots collect() {
        var gauges = new Gauges();
        try {
            Optional<Share> share =
                    repository.shareOf(self.instance()).take(PATIENCE).blockOptional();
            gauges.set(Gauges.Name.DATABASE_UP, Labels.EMPTY, share.isPresent());
            if (share.isPresent()) {
                report(share.get(), gauges);
            }
        } catch (RuntimeException e) {
            boolean outage = Causes.isOutage(e);
            if (!outage) {
                log.error("The fleet's figures cannot be read, so this scrape lacks them", e);
            }
            gauges = new Gauges();
            gauges.set(Gauges.Name.DATABASE_UP, Labels.EMPTY, !outage);
        }
        return gauges.snapshots();
    }

    private static void report(Share share, Gauges gauges) {
        share.devices().forEach(device -> report(device, gauges));
        share.devices().stream()
                .collect(Collectors.groupingBy(
                        Device::pool, Collectors.groupingBy(Device::state, Collectors.counting())))
                .forEach((pool, counts) -> {
                    for (DeviceState state : DeviceState.values()) {
                        gauges.set(
                                Gauges.Name.POOL_DEVICES,
                                Labels.of("pool", pool, "state", state.getValue()),
                                counts.getOrDefault(state.getValue(), 0L));
                    }
                });
        share.nodes().forEach((node, online) -> gauges.set(Gauges.Name.NODE_ONLINE, Labels.of("node", node), online));
        for (Queue queue : share.queues()) {
            gauges.set(Gauges.Name.QUEUE_LENGTH, Labels.of("pool", queue.pool()), queue.length());
            gauges.set(Gauges.Name.QUEUE_OLDEST_SECONDS, Labels.of("pool", queue.pool()), queue.oldestSeconds());
        }
        gauges.set(Gauges.Name.WEBHOOK_DELAY_SECONDS, Labels.EMPTY, share.webhookDelaySeconds());
    }

    private static void report(Device device, Gauges gauges) {
        var labels = Labels.of("device", device.name(), "pool", device.pool(), "node", device.node());
        gauges.set(Gauges.Name.DEVICE_HEALTH, labels.add("health", device.health()), 1);
        gauges.set(Gauges.Name.DEVICE_STATE, labels.add("state", device.state()), 1);
        gauges.set(Gauges.Name.DEVICE_STALE, labels, device.stale());
        gauges.set(Gauges.Name.DEVICE_CHECKED_TIMESTAMP_SECONDS, labels, device.checkedAtSeconds());
        gauges.set(Gauges.Name.DEVICE_TEMPERATURE_CELSIUS, labels, device.temperatureCelsius());
        device.counters()
                .forEach((counter, count) ->
                        gauges.set(Gauges.Name.DEVICE_SMART_ERRORS, labels.add("counter", counter), count));
    }
}
