package dev.giod.engine.drivers.disk;

import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class UnplugGraceTest {
    @Test
    void hearsOfAnUnpluggingThatTheBusReportsLateAndOfTheNextOneToo() {
        var grace = new UnplugGrace();

        for (int lateBy : new int[] {12, 2}) {
            var looks = new AtomicInteger();
            assertThatIOException()
                    .isThrownBy(() -> grace.await(() -> {
                        if (looks.incrementAndGet() > lateBy) {
                            throw new IOException("gone");
                        }
                    }))
                    .withMessage("gone");
        }
    }
}
