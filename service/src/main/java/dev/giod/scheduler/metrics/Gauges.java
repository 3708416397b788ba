package dev.giod.scheduler.metrics;

import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The gauges of one scrape. */
final class Gauges {
    /** Each is public as {@code giod_} and its name in lower case. */
    enum Name {
        DATABASE_UP("Whether this node could read the database for this scrape"),
        NODE_ONLINE("Whether the node's heartbeats arrive"),
        POOL_DEVICES("The pool's devices in each state, among those that this node reports"),
        QUEUE_LENGTH("The bindings that wait in the pool"),
        QUEUE_OLDEST_SECONDS("How long the pool's oldest waiter has waited"),
        WEBHOOK_DELAY_SECONDS("The age of the oldest change of health that the webhook has not taken"),
        DEVICE_HEALTH("1, with the device's health as a label"),
        DEVICE_STATE("1, with the device's state as a label"),
        DEVICE_STALE("Whether the device's node is silent, or one of its scheduled checks is overdue"),
        DEVICE_CHECKED_TIMESTAMP_SECONDS("When a test last gave a verdict on the device"),
        DEVICE_TEMPERATURE_CELSIUS("The temperature in the last SMART reading"),
        DEVICE_SMART_ERRORS("The counts of damage in the last SMART reading");

        private final String help;

        Name(String help) {
            this.help = help;
        }
    }

    private final Map<Name, GaugeSnapshot.Builder> gauges = new EnumMap<>(Name.class);

    /** A null value gives no series. */
    void set(Name name, Labels labels, @Nullable Number value) {
        if (value != null) {
            gauges.computeIfAbsent(name, Gauges::begin)
                    .dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                            .labels(labels)
                            .value(value.doubleValue())
                            .build());
        }
    }

    void set(Name name, Labels labels, boolean value) {
        set(name, labels, value ? 1 : 0);
    }

    MetricSnapshots snapshots() {
        var snapshots = MetricSnapshots.builder();
        gauges.values().forEach(gauge -> snapshots.metricSnapshot(gauge.build()));
        return snapshots.build();
    }

    private static GaugeSnapshot.Builder begin(Name name) {
        return GaugeSnapshot.builder()
                .name("giod_" + name.name().toLowerCase(Locale.ROOT))
                .help(name.help);
    }
}
