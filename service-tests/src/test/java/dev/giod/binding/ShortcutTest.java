package dev.giod.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ShortcutTest {
    private final Shortcut shortcut = new Shortcut();

    private static Shortcut.Answer askedNow() {
        return new Shortcut.Answer(new Duties(1, null, List.of()), System.nanoTime() + 1);
    }

    @Test
    void servesOnePassWithAnAnswerThatIsNewerThanAllElse() {
        shortcut.close();
        var answer = askedNow();

        shortcut.offer(answer);

        assertThat(shortcut.take()).isSameAs(answer);
        assertThat(shortcut.take()).isNull();
    }

    @Test
    void dropsAnAnswerThatWasOvertakenOnItsWay() {
        var slow = new Shortcut.Answer(new Duties(1, null, List.of()), System.nanoTime());
        shortcut.close();

        shortcut.offer(slow);

        assertThat(shortcut.take()).isNull();
    }

    @Test
    void dropsAnAnswerWhenNewsComesBeforeItsPass() {
        shortcut.offer(askedNow());

        shortcut.close();

        assertThat(shortcut.take()).isNull();
    }

    @Test
    void trustsNeitherOfTwoAnswers() {
        shortcut.offer(askedNow());

        shortcut.offer(askedNow());

        assertThat(shortcut.take()).isNull();
    }
}
