package dev.giod.http.door;

import dev.giod.failure.Failure;
import dev.giod.http.contract.Operation;
import dev.giod.http.contract.Target;
import dev.giod.http.exchange.Answers;
import dev.giod.http.exchange.Exchange;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.reactivestreams.Publisher;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.server.reactive.HttpHandler;
import org.springframework.http.server.reactive.ReactorHttpHandlerAdapter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Hands an admitted request to WebFlux, and hands any error of WebFlux back to the front door. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class Controllers implements WebExceptionHandler {
    private final SingletonSupplier<HttpHandler> webFlux;

    Controllers(ObjectProvider<HttpHandler> webFlux) {
        this.webFlux = SingletonSupplier.of(webFlux::getObject);
    }

    /** Controllers speak JSON alone, so the client's media types are set aside. */
    Mono<Void> serve(Operation operation, Exchange exchange) {
        var headers = exchange.request().requestHeaders();
        headers.remove(HttpHeaderNames.ACCEPT).set(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON);
        if (operation.isRead()) {
            return serve(exchange, response -> withAnswerCounted(response, exchange));
        }
        return operation.takesNoBody() ? serve(exchange) : exchange.readBody().flatMap(body -> serve(exchange));
    }

    Mono<Void> serve(Exchange exchange) {
        return serve(exchange, UnaryOperator.identity());
    }

    private Mono<Void> serve(Exchange exchange, UnaryOperator<ServerHttpResponse> decoration) {
        // The adapter answers a URL that java.net.URI refuses by itself, with no body and without calling the handler.
        var failure = new AtomicReference<Throwable>(Target.malformed());
        HttpHandler handler = (request, response) -> {
            failure.set(null);
            return webFlux.obtain().handle(withBodyRead(request, exchange), decoration.apply(response));
        };
        return new ReactorHttpHandlerAdapter(handler)
                .apply(exchange.request(), exchange.response())
                .contextWrite(context -> context.put(Controllers.class, failure))
                .then(Mono.defer(() -> {
                    Throwable error = failure.get();
                    return error == null ? Mono.empty() : Mono.error(error);
                }));
    }

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable error) {
        return Mono.deferContextual(context -> {
            context.<AtomicReference<Throwable>>get(Controllers.class).set(error);
            return Mono.empty();
        });
    }

    /** A page stays in memory for as long as its client does not take it. A read can still be refused this late. */
    private static ServerHttpResponse withAnswerCounted(ServerHttpResponse response, Exchange exchange) {
        return new ServerHttpResponseDecorator(response) {
            @Override
            public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
                return Mono.from(body).flatMap(answer -> {
                    try {
                        exchange.claim().holdJson(answer.readableByteCount());
                    } catch (Failure refusal) {
                        DataBufferUtils.release(answer);
                        throw refusal;
                    }
                    return super.writeWith(Answers.awaited(answer, answer.readableByteCount()));
                });
            }
        };
    }

    private static ServerHttpRequest withBodyRead(ServerHttpRequest request, Exchange exchange) {
        return new ServerHttpRequestDecorator(request) {
            @Override
            public Flux<DataBuffer> getBody() {
                return Mono.justOrEmpty(exchange.bodyRead())
                        .<DataBuffer>map(DefaultDataBufferFactory.sharedInstance::wrap)
                        .flux();
            }
        };
    }
}
