package dev.giod.http;

import java.util.function.Function;
import reactor.core.publisher.Mono;

/**
 * A bean that serves one operation of the contract straight from Reactor Netty, for streams and for speed. The front
 * door has already checked the token, the role and the query against the contract.
 */
public interface LeanRoute {
    /** What a call that waits in a controller keeps, which bench/limits measures. */
    int USUAL_HEAP_BYTES = 24 << 10;

    static LeanRoute of(String operationId, Function<Call, Mono<Void>> handler) {
        return of(operationId, USUAL_HEAP_BYTES, handler);
    }

    static LeanRoute of(String operationId, int heapBytes, Function<Call, Mono<Void>> handler) {
        return new LeanRoute() {
            @Override
            public int heapBytes() {
                return heapBytes;
            }

            @Override
            public String operationId() {
                return operationId;
            }

            @Override
            public Mono<Void> handle(Call call) {
                return handler.apply(call);
            }
        };
    }

    String operationId();

    /** A declined call goes on to the operation's controller. */
    default boolean accepts(Call call) {
        return true;
    }

    /** The most that one of its calls keeps, with its connection. It decides how many the node takes at once. */
    default int heapBytes() {
        return USUAL_HEAP_BYTES;
    }

    /**
     * Answers the call. Runs on an event loop, so it never blocks.
     *
     * <p>An error, thrown or signalled, becomes a problem response, or breaks the connection if the headers have been
     * sent. The subscription is cancelled when the client hangs up or its token lapses. A WebSocket is closed then.
     */
    Mono<Void> handle(Call call);
}
