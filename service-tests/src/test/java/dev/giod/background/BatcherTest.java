package dev.giod.background;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Api;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Sinks;

class BatcherTest {
    private static final Duration NEVER = Duration.ofDays(1);

    private final List<List<Integer>> calls = new CopyOnWriteArrayList<>();
    private final Sinks.Empty<Void> answering = Sinks.empty();
    private final Batcher<Integer, Integer> doubler = new Batcher<>(3, numbers -> {
        calls.add(numbers);
        return answering
                .asMono()
                .thenReturn(numbers.stream().map(number -> 2 * number).toList());
    });

    @Test
    void whatComesDuringACallGoesInTheNextOnesAndGetsItsOwnAnswer() {
        var answers = IntStream.range(0, 6)
                .mapToObj(i -> doubler.ask(i, Duration.ZERO).toFuture())
                .toList();
        assertThat(calls).hasSize(1);

        answering.tryEmitEmpty();

        assertThat(answers).map(CompletableFuture::join).containsExactly(0, 2, 4, 6, 8, 10);
        assertThat(calls).map(List::size).containsExactly(1, 3, 2);
    }

    @Test
    void aPatientQuestionGoesAlongWithAnUrgentOneOrWhenItsTimeIsUp() {
        answering.tryEmitEmpty();
        var patient = doubler.ask(1, NEVER).toFuture();
        assertThat(calls).isEmpty();

        assertThat(doubler.ask(2, Duration.ofMillis(1)).block(Api.PATIENCE)).isEqualTo(4);

        assertThat(patient.join()).isEqualTo(2);
        assertThat(calls).containsExactly(List.of(2, 1));
    }

    @Test
    void aFailedCallFailsAllThatWait() {
        var answers = List.of(
                doubler.ask(1, Duration.ZERO).toFuture(), doubler.ask(2, NEVER).toFuture());

        answering.tryEmitError(new IOException("away"));

        assertThat(answers).allMatch(CompletableFuture::isCompletedExceptionally);
        assertThat(calls).hasSize(1);
    }
}
