package dev.giod.data.web;

import dev.giod.http.Call;
import dev.giod.http.Problem;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;

/** Conditional reads (RFC 9110, section 13) of a device's data, which always exists and has no entity tag. */
final class Preconditions {
    private static final String ANY = "*";

    private Preconditions() {}

    static Mono<Void> beforeRead(Call call, Supplier<Mono<Void>> read) {
        HttpHeaders headers = call.request().requestHeaders();
        if (!headers.get(HttpHeaderNames.IF_MATCH, ANY).equals(ANY)) {
            throw Problem.of(412, "precondition-failed", "A device's data has no entity tag. Leave out If-Match.");
        }
        return ANY.equals(headers.get(HttpHeaderNames.IF_NONE_MATCH))
                ? call.response().status(304).send()
                : read.get();
    }
}
