package dev.giod.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import dev.giod.testing.Answer;
import io.r2dbc.spi.R2dbcTimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Mono;

class ProblemsTest {
    private final ScriptedNode node = ScriptedNode.get();

    @ParameterizedTest
    @CsvSource({
        "NOT_UNDERSTOOD,400", "BUSY,409", "INVALID_STATE,409", "CANNOT_BIND,409", "CANNOT_BIND_EXCL,409",
        "MISTAKEN_IDENTITY,409", "ABORTED,409", "NOT_SUPPORTED,422", "HW_PROBLEM,502", "DATA_ERROR,502",
        "NOT_RESPONDING,502", "TERMINATED,502", "RESOURCE_UNAVAIL,503", "TIMEOUT,504", "DATA_OVERRUN,507"
    })
    void aStatusOfTheEngineHasItsHttpStatus(Status udiStatus, int httpStatus) {
        node.answer(call -> Mono.error(Failure.of(udiStatus, "Why.").withBytesTransferred(5)));

        Answer answer = node.api().get("/pools").expect(httpStatus);

        assertThat(answer.text("/udiStatus")).isEqualTo(udiStatus.name());
        assertThat(answer.number("/bytesTransferred")).isEqualTo(5);
        assertThat(answer.header("Retry-After") != null).isEqualTo(httpStatus == 503);
    }

    @Test
    void severalStepsThatEachLoseTheDatabaseAreOneOutage() {
        node.answer(call -> Mono.whenDelayError(
                Mono.error(new R2dbcTimeoutException("one")), Mono.error(new R2dbcTimeoutException("two"))));

        node.api().get("/pools").expectProblem(503, "database-unavailable");
    }

    @Test
    void aFaultOfOursTellsTheCallerNothingOfItsInsidesAndDropsTheHeadersThatWereSet() {
        node.answer(call -> {
            call.response().header("Content-Range", "bytes 0-1/2");
            throw new IllegalStateException("a deliberate fault");
        });

        Answer answer = node.api().get("/pools").expectProblem(500, "internal-error", "log");

        assertThat(answer.body()).doesNotContain("deliberate");
        assertThat(answer.header("Content-Range")).isNull();
    }
}
