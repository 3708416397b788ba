package dev.giod.http;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.giod.testing.Api;
import dev.giod.testing.RawHttp;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessResourceFailureException;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

class HangUpsTest {
    private final ScriptedNode node = ScriptedNode.get();
    private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final AppenderBase<ILoggingEvent> listener = new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
            if (event.getLevel() == Level.ERROR) {
                errors.add(event.getFormattedMessage());
            }
        }
    };

    @BeforeEach
    void listen() {
        listener.start();
        root.addAppender(listener);
    }

    @AfterEach
    void stopListening() {
        root.detachAppender(listener);
    }

    @Test
    void aResetInTheMiddleOfAJsonBodyIsNoErrorOfOurs() throws IOException {
        var ended = new CompletableFuture<Void>();
        node.answer(call -> call.readJson(Object.class, 1024).then().doFinally(signal -> ended.complete(null)));
        var request =
                RawHttp.open(node.api(), "POST", ScriptedNode.RAW_PATH, "Content-Length: 100", "Expect: 100-continue");
        assertThat(request.readHead()).startsWith("HTTP/1.1 100");

        request.reset();

        assertThat(ended).succeedsWithin(Api.PATIENCE);
        assertThat(errors).isEmpty();
    }

    @Test
    void aResetBeforeAnyoneReadsTheBodyIsNoErrorOfOurs() throws IOException {
        var begun = new CompletableFuture<Void>();
        var ended = new CompletableFuture<Void>();
        node.answer(call -> Mono.<Void>never()
                .doOnSubscribe(subscription -> begun.complete(null))
                .doFinally(signal -> ended.complete(null)));
        var request = RawHttp.open(node.api(), "POST", ScriptedNode.RAW_PATH, "Content-Length: 100");
        assertThat(begun).succeedsWithin(Api.PATIENCE);

        request.reset();

        assertThat(ended).succeedsWithin(Api.PATIENCE);
        assertThat(errors).isEmpty();
    }

    @Test
    void anOutageThatMeetsACancelledQueryIsNoErrorOfOursButAFaultIs() {
        Operators.onErrorDropped(new DataAccessResourceFailureException("closed"), Context.empty());
        assertThat(errors).isEmpty();

        Operators.onErrorDropped(new IllegalStateException("a deliberate fault"), Context.empty());
        assertThat(errors).hasSize(1);
    }
}
