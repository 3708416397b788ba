package dev.giod.agent.binding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.scheduler.binding.Assignment;
import java.util.List;
import org.junit.jupiter.api.Test;

class AssignmentCacheTest {
    private final AssignmentCache cache = new AssignmentCache();

    private static Assignment.Snapshot askedNow() {
        return new Assignment.Snapshot(new Assignment(1, null, List.of()), System.nanoTime() + 1);
    }

    @Test
    void servesOnePassWithAnAnswerThatIsNewerThanAllElse() {
        cache.invalidate();
        var answer = askedNow();

        cache.offer(answer);

        assertThat(cache.take()).isSameAs(answer);
        assertThat(cache.take()).isNull();
    }

    @Test
    void dropsAnAnswerThatWasOvertakenOnItsWay() {
        var slow = new Assignment.Snapshot(new Assignment(1, null, List.of()), System.nanoTime());
        cache.invalidate();

        cache.offer(slow);

        assertThat(cache.take()).isNull();
    }

    @Test
    void dropsAnAnswerWhenNewsComesBeforeItsPass() {
        cache.offer(askedNow());

        cache.invalidate();

        assertThat(cache.take()).isNull();
    }

    @Test
    void trustsNeitherOfTwoAnswers() {
        cache.offer(askedNow());

        cache.offer(askedNow());

        assertThat(cache.take()).isNull();
    }
}
