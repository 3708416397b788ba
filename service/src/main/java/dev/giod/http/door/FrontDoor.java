package dev.giod.http.door;

import dev.giod.access.Role;
import dev.giod.failure.OnAnotherNode;
import dev.giod.http.LeanRoute;
import dev.giod.http.Problem;
import dev.giod.http.contract.Contract;
import dev.giod.http.contract.Operation;
import dev.giod.http.contract.Route;
import dev.giod.http.exchange.Allowances;
import dev.giod.http.exchange.Answers;
import dev.giod.http.exchange.Exchange;
import dev.giod.http.exchange.HttpDate;
import dev.giod.http.forward.Forwarder;
import dev.giod.http.socket.HangUps;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.boot.reactor.netty.NettyRouteProvider;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;
import reactor.netty.http.server.HttpServerRoutes;
import tools.jackson.databind.json.JsonMapper;

/**
 * Every request comes through here. The door checks its token, role and input against the contract, gives it to a lean
 * route, a controller or another node, and answers any error as a problem.
 *
 * <p>It sits on Reactor Netty, in front of WebFlux, because WebFlux's request objects, a security filter chain and
 * observations together cost a 4 KiB read three quarters of its speed.
 */
@Component
final class FrontDoor implements NettyRouteProvider {
    static {
        HangUps.keepOutOfTheLog();
    }

    private final List<Route> routes;
    private final Map<String, LeanRoute> leanRoutes;
    private final Gate gate;
    private final Controllers controllers;
    private final Forwarder forwarder;
    private final OpenCalls openCalls;
    private final Allowances allowances;
    private final RequestMetrics metrics;
    private final JsonMapper json;

    FrontDoor(
            List<LeanRoute> leanRoutes,
            Gate gate,
            Controllers controllers,
            Forwarder forwarder,
            OpenCalls openCalls,
            Allowances allowances,
            RequestMetrics metrics,
            JsonMapper json) {
        this.routes = Contract.routes(json);
        this.leanRoutes = leanRoutes.stream().collect(Collectors.toMap(LeanRoute::operationId, Function.identity()));
        this.gate = gate;
        this.controllers = controllers;
        this.forwarder = forwarder;
        this.openCalls = openCalls;
        this.allowances = allowances;
        this.metrics = metrics;
        this.json = json;
    }

    @Override
    public HttpServerRoutes apply(HttpServerRoutes server) {
        return server.route(anyRequest -> true, this::serve);
    }

    private Mono<Void> serve(HttpServerRequest request, HttpServerResponse response) {
        var exchange = new Exchange(request, response, json, allowances.newClaim());
        HttpDate.addTo(response.responseHeaders());
        openCalls.add(exchange);
        return Mono.defer(() -> admit(exchange))
                .onErrorResume(OnAnotherNode.class, owner -> forwarder.forward(exchange, owner))
                .or(exchange.interruption())
                .onErrorResume(error -> Answers.fail(exchange, error))
                .doFinally(signal -> {
                    openCalls.remove(exchange);
                    metrics.record(exchange);
                });
    }

    private Mono<Void> admit(Exchange exchange) {
        MalformedRequests.check(exchange.request());
        if (OpenPaths.includes(exchange)) {
            OpenPaths.protect(exchange.response());
            return controllers.serve(exchange);
        }
        return gate.admit(exchange, () -> route(exchange));
    }

    private Mono<Void> route(Exchange exchange) {
        String path = exchange.target().path();
        String[] segments = path.split("/", -1);
        for (Route route : routes) {
            if (route.matches(segments)) {
                Operation operation =
                        route.operation(exchange.request().method().name());
                exchange.identify(operation);
                Gate.require(operation.role(), exchange.caller());
                exchange.bindParameters(route.variables(segments));
                return dispatch(operation, exchange);
            }
        }
        if (path.startsWith("/actuator/")) {
            // An operator may expose more endpoints, and some of those show secrets.
            Gate.require(OpenPaths.isForViewers(exchange) ? Role.VIEWER : Role.ADMIN, exchange.caller());
            exchange.count(Allowances.Kind.REQUESTS, LeanRoute.USUAL_HEAP_BYTES);
            return controllers.serve(exchange);
        }
        throw OpenPaths.has(path)
                ? Route.wrongMethod(
                        List.of("GET", "HEAD"), exchange.request().method().name())
                : Problem.routeNotFound();
    }

    private Mono<Void> dispatch(Operation operation, Exchange exchange) {
        if (exchange.request().method().equals(HttpMethod.HEAD)) {
            // The head of a feed could not be ended, so HEAD always describes the first type.
            exchange.request().requestHeaders().remove(HttpHeaderNames.ACCEPT);
        }
        if (operation.answerTypes().size() > 1) {
            exchange.response().header(HttpHeaderNames.VARY, "Accept");
        }
        boolean endless = operation.length() == Operation.Length.ENDLESS
                || exchange.queryLong("waitSeconds").orElse(0) > 0
                || exchange.prefers("text/event-stream");
        if (endless) {
            exchange.markEndless();
        }
        LeanRoute lean = leanRoutes.get(operation.id());
        Optional<LeanRoute> taker = lean != null && lean.accepts(exchange) ? Optional.of(lean) : Optional.empty();
        exchange.count(
                endless || operation.length() == Operation.Length.STREAM
                        ? Allowances.Kind.STREAMS
                        : Allowances.Kind.REQUESTS,
                taker.isPresent() ? taker.get().heapBytes() : LeanRoute.USUAL_HEAP_BYTES);
        // Left unread, {"length": 512} in the body of a call to zero would have the whole device wiped.
        return operation.takesNoBody() && exchange.hasBody()
                ? exchange.readBody().flatMap(empty -> handle(operation, taker, exchange))
                : handle(operation, taker, exchange);
    }

    private Mono<Void> handle(Operation operation, Optional<LeanRoute> taker, Exchange exchange) {
        return taker.isPresent() ? taker.get().handle(exchange) : controllers.serve(operation, exchange);
    }
}
