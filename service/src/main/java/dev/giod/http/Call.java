package dev.giod.http;

import dev.giod.access.Caller;
import io.netty.channel.Channel;
import java.util.Optional;
import java.util.OptionalLong;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** One request to a {@link LeanRoute}. Its query parameters already fit their types and ranges in the contract. */
public interface Call {
    Caller caller();

    /** The decoded value of {@code {name}} in the operation's path. */
    String pathVariable(String name);

    Optional<String> query(String name);

    OptionalLong queryLong(String name);

    boolean queryBoolean(String name, boolean otherwise);

    /** Whether, of the types that the operation can answer in, {@code Accept} ranks this one first. */
    boolean prefers(String mediaType);

    /** Subscribing to its body sends {@code 100 Continue}, so check everything else first. */
    HttpServerRequest request();

    HttpServerResponse response();

    /** The request's own channel is swapped, once the call is over, for one that has no event loop. This one stays. */
    Channel socket();

    /**
     * Reads the body, whatever its content type, and checks it against the operation's schema. Fails with a 400 that
     * names the field, or a 413 past {@code maxBytes}. An optional body that is absent reads as {@code {}}. A route
     * that takes more than a few kilobytes must itself bound how many such bodies it reads at once.
     */
    <T> Mono<T> readJson(Class<T> type, int maxBytes);

    /** As above, for a body of the usual limit, which counts against its caller's share of the memory. */
    <T> Mono<T> readJson(Class<T> type);

    Mono<Void> writeJson(int status, Object body);

    /** A 200 that may be large. It counts against its caller's share of the memory, and so may still be refused. */
    Mono<Void> writePage(Object body);

    /** The JSON text of a value, as {@link #writeJson} would send it: for events and WebSocket messages. */
    String toJson(Object value);

    /** Marks a call that has no end of its own, such as a live feed. A stopping node ends it without waiting. */
    void markEndless();
}
