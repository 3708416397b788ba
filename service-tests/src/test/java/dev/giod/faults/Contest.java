package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.giod.faults.Checker.Violation;
import dev.giod.faults.History.Grant;
import dev.giod.faults.History.Write;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.awaitility.core.ConditionFactory;

/** Clients contend for a cluster's devices while it suffers faults, and the checker reads what they saw. */
final class Contest implements AutoCloseable {
    record Strike(Fault fault, int node) {}

    private static final int CLIENTS = 8;
    private static final int BOARD_CLIENTS = 4;
    private static final int GRANTS_BETWEEN_FAULTS = 8;
    private static final Duration FAULT_LENGTH = Client.TTL.plusMillis(1500);

    private final Cluster cluster;
    private final long seed;
    private final Random random;
    private final History history = new History();
    private final Crowd crowd = new Crowd();
    private final Map<Fault, Integer> faults = new EnumMap<>(Fault.class);

    /** @param pause what each client waits between two bindings */
    Contest(Cluster cluster, long seed, Duration pause) {
        this.cluster = cluster;
        this.seed = seed;
        this.random = new Random(seed);
        for (int i = 0; i < CLIENTS; i++) {
            crowd.repeat(pause, new Client(cluster.apis(), history, random.nextLong())::takeTurn);
        }
        for (int i = 0; i < BOARD_CLIENTS; i++) {
            crowd.repeat(pause, new BoardClient(cluster, history, random.nextLong())::takeTurn);
        }
    }

    /** Strikes different nodes at once, for longer than a TTL. A holder stays at work on each of them throughout. */
    void suffer(List<Strike> strikes) throws IOException, InterruptedException {
        awaitProgress();
        try (var holders = new Crowd()) {
            List<Runnable> endings = new ArrayList<>();
            for (Strike strike : strikes) {
                var holder = new Client(List.of(cluster.node(strike.node()).api()), history, random.nextLong());
                String device = "'priority':1,'device':'" + cluster.devices().get(strike.node()) + "'";
                Grant grant = patiently("a grant of " + device)
                        .until(() -> holder.bind(device), Optional::isPresent)
                        .orElseThrow();
                holder.write(grant);
                holders.repeat(Duration.ofMillis(100), () -> holder.write(grant));
                endings.add(() -> {
                    holder.read(grant);
                    holder.release(grant);
                });
            }
            for (Strike strike : strikes) {
                cluster.begin(strike.fault(), strike.node());
                faults.merge(strike.fault(), 1, Integer::sum);
            }
            Thread.sleep(FAULT_LENGTH.toMillis());
            // A killed node is last, since it can start only once the database is back.
            for (Strike strike : strikes.stream()
                    .sorted(Comparator.comparing(Strike::fault).reversed())
                    .toList()) {
                cluster.end(strike.fault(), strike.node());
            }
            holders.finish();
            endings.forEach(Runnable::run);
        }
    }

    /** Stops the clients, prints the figures, and fails if a promise was broken. */
    void judge() throws InterruptedException {
        awaitProgress();
        crowd.finish();
        everyDeviceComesBack();
        history.tenures().addAll(cluster.tenures());
        List<Violation> violations = Checker.check(history);
        System.out.printf(
                "Seed %d: %d grants, %d writes (%d acknowledged), %d reads, %d switchings, violations %s, faults %s%n",
                seed,
                history.grants().size(),
                history.writes().size(),
                history.writes().stream().filter(Write::acknowledged).count(),
                history.reads().size(),
                history.switchings().size(),
                violations.stream().collect(Collectors.groupingBy(Violation::kind, Collectors.counting())),
                faults);
        assertThat(violations.stream().limit(10))
                .as("violations with the seed %d", seed)
                .isEmpty();
        assertThat(history.writes()).anyMatch(Write::acknowledged).anyMatch(write -> !write.acknowledged());
        assertThat(history.switchings()).isNotEmpty();
        assertThat(history.sightings()).isNotEmpty();
        assertThat(cluster.boards().values())
                .allMatch(board -> board.position("power").equals("off"));
        assertThat(cluster.errors()).isEmpty();
    }

    private void awaitProgress() {
        int wanted = history.grants().size() + GRANTS_BETWEEN_FAULTS;
        patiently("grants after a fault").until(() -> history.grants().size() >= wanted);
    }

    private void everyDeviceComesBack() {
        var inspector = new Client(cluster.apis(), history, seed);
        for (String device : cluster.devices()) {
            patiently(device + " is usable").until(() -> inspector.inspect(device));
        }
        patiently("every device is available")
                .untilAsserted(() -> assertThat(cluster.node(0)
                                .api()
                                .get("/devices")
                                .expect(200)
                                .items("state"))
                        .containsOnly("available"));
    }

    private ConditionFactory patiently(String what) {
        return await(what).atMost(Cluster.PATIENCE).pollDelay(Duration.ZERO).failFast(() -> {
            crowd.checkNoneFailed();
            assertThat(history.surprises()).isEmpty();
        });
    }

    @Override
    public void close() {
        crowd.close();
    }
}
