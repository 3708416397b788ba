package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.GiodProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.opentest4j.TestAbortedException;

/**
 * Mixed work and every fault for {@code -Dsoak.minutes}, while the first node, which is never killed, must not grow. Its
 * name keeps it out of a plain build: {@code -Dit.test=Soak} runs it.
 */
class Soak {
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final Duration LENGTH = Duration.ofMinutes(Long.getLong("soak.minutes", 30));
    private static final Duration FAULT_INTERVAL = Duration.ofSeconds(20);
    private static final Duration PAUSE = Duration.ofSeconds(3);
    private static final int MIN_SAMPLES = 3;

    private final Random random = new Random(SEED);
    private final Set<Fault> faults = possibleFaults();
    private final List<Footprint> samples = new ArrayList<>();

    @Test
    @Timeout(value = 365, unit = TimeUnit.DAYS)
    void everyAnswerIsRightAndMemoryStaysFlat() throws Exception {
        try (var cluster = new Cluster(faults);
                var board = new EchoBoard();
                var crowd = new Crowd()) {
            // The node that is measured runs with the flags that users have.
            cluster.node(0).withEnvironment("JAVA_OPTS", "");
            cluster.start();
            var unplugging = new Workloads.Unplugging(cluster, random.nextLong());
            List<Workload> workloads = List.of(
                    new Workloads.Flashing(cluster, random.nextLong()),
                    new Workloads.Typing(cluster, board, random.nextLong()),
                    new Workloads.HangingUp(cluster, random.nextLong()),
                    new Workloads.Testing(cluster, random.nextLong()),
                    new Workloads.Following(cluster, random.nextLong()),
                    unplugging);
            workloads.forEach(workload -> crowd.repeat(PAUSE, workload));

            try (var contest = new Contest(cluster, SEED, PAUSE.multipliedBy(2))) {
                sufferAndMeasure(cluster, contest, crowd);
                crowd.finish();
                await().atMost(Cluster.PATIENCE).ignoreExceptions().untilAsserted(unplugging::deleteDevices);
                assertAll(
                        contest::judge,
                        () -> workloads.forEach(Workload::report),
                        () -> await().atMost(Cluster.PATIENCE)
                                .untilAsserted(() -> assertNoBufferIsHeld(cluster.node(0))),
                        () -> Footprint.assertFlat(samples));
            }
        }
    }

    private void sufferAndMeasure(Cluster cluster, Contest contest, Crowd crowd) throws Exception {
        Path histograms = Files.createDirectories(Path.of("target", "soak"));
        var left = new ArrayList<Fault>();
        long began = System.nanoTime();
        System.out.println("minute " + Footprint.HEADINGS + "  after");
        while (System.nanoTime() - began < LENGTH.toNanos() || samples.size() < MIN_SAMPLES) {
            long next = System.nanoTime() + FAULT_INTERVAL.toNanos();
            if (left.isEmpty()) {
                left.addAll(faults);
                Collections.shuffle(left, random);
            }
            Fault fault = left.remove(0);
            // Half of the faults that it can live through strike the node that is measured.
            int node = fault != Fault.KILL_NODE && random.nextBoolean() ? 0 : 1 + random.nextInt(Cluster.NODES - 1);
            contest.suffer(List.of(new Contest.Strike(fault, node)));
            TimeUnit.NANOSECONDS.sleep(next - System.nanoTime());

            crowd.checkNoneFailed();
            Footprint now = Footprint.of(cluster.node(0), histograms.resolve("heap-" + samples.size() + ".txt"));
            samples.add(now);
            System.out.printf("%6.1f %s  %s of node %d%n", (System.nanoTime() - began) / 60e9, now, fault, node);
        }
    }

    private static void assertNoBufferIsHeld(GiodProcess node) {
        assertThat(node.api().outsideApi("GET", "/actuator/prometheus").send().body())
                .containsPattern("(?m)^giod_buffer_pool_used_bytes\\S* 0\\.0$");
    }

    private static Set<Fault> possibleFaults() {
        var faults = EnumSet.copyOf(Fault.OF_ANY_MACHINE);
        addIf(faults, Fault.STEP_CLOCK, () -> Needs.tool("faketime"));
        addIf(faults, Fault.FILL_DISK, Needs::root);
        return faults;
    }

    private static void addIf(Set<Fault> faults, Fault fault, Runnable need) {
        try {
            need.run();
            faults.add(fault);
        } catch (TestAbortedException lacking) {
            System.out.println(fault + " is left out. " + lacking.getMessage());
        }
    }
}
