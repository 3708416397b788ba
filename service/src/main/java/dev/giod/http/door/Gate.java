package dev.giod.http.door;

import dev.giod.access.Authenticator;
import dev.giod.access.Caller;
import dev.giod.access.Role;
import dev.giod.failure.Failure;
import dev.giod.http.Problem;
import dev.giod.http.exchange.Exchange;
import dev.giod.http.forward.Forwarder;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Finds who is calling, and whether their role is enough. */
@Component
final class Gate {
    private static final String BEARER = "Bearer ";

    private final List<Authenticator> authenticators;

    Gate(List<Authenticator> authenticators) {
        this.authenticators = authenticators;
    }

    static void require(Role needed, Caller caller) {
        if (!caller.role().includes(needed)) {
            throw Failure.forbidden("This needs the role " + needed + ", and your token has " + caller.role() + ".");
        }
    }

    /** Goes on with {@code next} only for a known token, whose caller it puts in the exchange and in the context. */
    Mono<Void> admit(Exchange exchange, Supplier<Mono<Void>> next) {
        String header = exchange.request().requestHeaders().get(HttpHeaderNames.AUTHORIZATION);
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return Mono.error(
                    Problem.of(401, "unauthorized", "Send a token in the header \"Authorization: Bearer TOKEN\".")
                            .withHeader("WWW-Authenticate", "Bearer realm=\"giod\""));
        }
        return ask(0, header.substring(BEARER.length()).strip(), exchange)
                .flatMap(caller -> next.get().contextWrite(context -> context.put(Caller.class, caller)));
    }

    private Mono<Caller> ask(int index, String token, Exchange exchange) {
        if (index == authenticators.size()) {
            return Mono.error(unknownToken(exchange));
        }
        Authenticator authenticator = authenticators.get(index);
        return authenticator
                .authenticate(token)
                .doOnNext(caller -> exchange.admit(caller, authenticator))
                .switchIfEmpty(Mono.defer(() -> ask(index + 1, token, exchange)));
    }

    private static Failure unknownToken(Exchange exchange) {
        return Failure.unauthenticated(
                exchange.request().requestHeaders().contains(Forwarder.FORWARDED)
                        ? "The device's node does not know this token. All nodes need the same giod.admin-token and OIDC settings."
                        : "This token is not known, or was revoked. Ask an admin for a new one.");
    }
}
