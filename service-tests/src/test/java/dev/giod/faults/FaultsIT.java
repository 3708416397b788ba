package dev.giod.faults;

import dev.giod.faults.Contest.Strike;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Each round has every fault once, some alone and some in pairs. The seed fixes the faults and the clients' choices, but
 * not the timing.
 */
class FaultsIT {
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int ROUNDS = Integer.getInteger("faults.rounds", 1);

    private final Random random = new Random(SEED);

    @Test
    @Timeout(value = 1, unit = TimeUnit.DAYS)
    void noDeviceHasTwoHoldersAndNoWriteIsLostOrLate() throws Exception {
        try (var cluster = new Cluster(Fault.OF_ANY_MACHINE)) {
            cluster.start();
            try (var contest = new Contest(cluster, SEED, Duration.ZERO)) {
                for (int round = 0; round < ROUNDS; round++) {
                    sufferEveryFault(contest);
                }
                contest.judge();
            }
        }
    }

    private void sufferEveryFault(Contest contest) throws IOException, InterruptedException {
        var left = new ArrayList<>(Fault.OF_ANY_MACHINE);
        Collections.shuffle(left, random);
        while (!left.isEmpty()) {
            int node = random.nextInt(Cluster.NODES);
            var strikes = new ArrayList<>(List.of(new Strike(left.remove(0), node)));
            if (!left.isEmpty() && random.nextBoolean()) {
                strikes.add(new Strike(left.remove(0), (node + 1) % Cluster.NODES));
            }
            contest.suffer(strikes);
        }
    }
}
