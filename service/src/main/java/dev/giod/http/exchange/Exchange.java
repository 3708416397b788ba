package dev.giod.http.exchange;

import static java.util.Objects.requireNonNull;

import dev.giod.access.Authenticator;
import dev.giod.access.Caller;
import dev.giod.http.Call;
import dev.giod.http.Problem;
import dev.giod.http.contract.JsonBody;
import dev.giod.http.contract.Negotiation;
import dev.giod.http.contract.Operation;
import dev.giod.http.contract.Schema;
import dev.giod.http.contract.Target;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.Connection;
import reactor.netty.channel.ChannelOperations;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;
import reactor.netty.http.websocket.WebsocketOutbound;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One request on its way through the front door, which fills it in as each check passes. */
public final class Exchange implements Call {
    private static final int GOING_AWAY = 1001;
    private static final int POLICY_VIOLATION = 1008;

    private record Admission(Caller caller, Authenticator authenticator) {}

    private final HttpServerRequest request;
    private final HttpServerResponse response;
    private final JsonMapper json;
    private final Target target;
    private final Allowances.Claim claim;
    private final Channel socket;
    private final long startNanos = System.nanoTime();
    private final Sinks.Empty<Void> interruption = Sinks.unsafe().empty();

    private volatile @Nullable Admission admission;
    private volatile boolean endless;
    private @Nullable Operation operation;
    private Map<String, String> pathVariables = Map.of();
    private Map<String, String> query = Map.of();
    private @Nullable JsonNode body;

    public Exchange(HttpServerRequest request, HttpServerResponse response, JsonMapper json, Allowances.Claim claim) {
        this.request = request;
        this.response = response;
        this.json = json;
        this.claim = claim;
        this.target = Target.of(request.uri());
        this.socket = channel();
    }

    public void admit(Caller caller, Authenticator authenticator) {
        admission = new Admission(caller, authenticator);
    }

    public void identify(Operation found) {
        operation = found;
    }

    public void bindParameters(Map<String, String> variables) {
        pathVariables = variables;
        query = target.query();
        requireNonNull(operation).check(pathVariables, query, request.requestHeaders());
    }

    /** Counts the call among its caller's of that kind, or throws the refusal. */
    public void count(Allowances.Kind kind, int heapBytes) {
        claim.open(caller().id(), kind, heapBytes);
    }

    public Allowances.Claim claim() {
        return claim;
    }

    public Mono<JsonNode> readBody() {
        return readBody(JsonBody.USUAL_MAX_BYTES, claim::holdJson);
    }

    private Mono<JsonNode> readBody(int maxBytes, LongConsumer heap) {
        Schema schema =
                requireNonNull(requireNonNull(operation).body(), "The contract gives this operation no JSON body");
        return JsonBody.read(request, schema, maxBytes, heap).doOnNext(tree -> body = tree);
    }

    /** The JSON body as clean UTF-8, if it has been read. */
    public Optional<byte[]> bodyRead() {
        return Optional.ofNullable(body).map(json::writeValueAsBytes);
    }

    public boolean isChunked() {
        return request.requestHeaders().contains(HttpHeaderNames.TRANSFER_ENCODING);
    }

    public boolean hasBody() {
        return isChunked() || JsonBody.statedLength(request) > 0;
    }

    /** Whether the client has, or may have, more of a body to send. */
    boolean isBodyPending() {
        return hasBody() && !operations().isInboundDisposed();
    }

    /** Drops what is left of the body, as it arrives. */
    void discardBody() {
        operations().discard();
        // Nothing reads a body that nobody has subscribed to.
        channel().config().setAutoRead(true);
    }

    /** Fails when the call must end before its handler does. */
    public Mono<Void> interruption() {
        return interruption.asMono();
    }

    /** Ends the call from any thread. */
    public void interrupt(Problem reason) {
        if (socket.eventLoop().isShuttingDown()) {
            // That closes the connection, and the loop would refuse the task.
            return;
        }
        socket.eventLoop().execute(() -> {
            if (Connection.from(channel()) instanceof WebsocketOutbound webSocket) {
                webSocket
                        .sendClose(reason.status() == 401 ? POLICY_VIOLATION : GOING_AWAY, reason.code())
                        .onErrorComplete()
                        .subscribe();
                // The frame would wait for ever behind output that the client does not read.
                channel().close();
            }
            interruption.tryEmitError(reason);
        });
    }

    @Override
    public Channel socket() {
        return socket;
    }

    public boolean isWebSocket() {
        return request.requestHeaders().contains(HttpHeaderNames.UPGRADE)
                && Connection.from(channel()) instanceof WebsocketOutbound;
    }

    public boolean isEndless() {
        return endless;
    }

    public boolean hasLapsed() {
        Admission known = admission;
        return known != null && known.authenticator().hasLapsed(known.caller());
    }

    /** The socket while the call lasts, and then a dead channel, so a late close cannot end the next request. */
    public Channel channel() {
        return operations().channel();
    }

    public Target target() {
        return target;
    }

    public String operationId() {
        return operation == null ? "other" : operation.id();
    }

    public long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }

    @Override
    public Caller caller() {
        return requireNonNull(admission).caller();
    }

    @Override
    public String pathVariable(String name) {
        return requireNonNull(pathVariables.get(name), name);
    }

    @Override
    public Optional<String> query(String name) {
        return Optional.ofNullable(query.get(name));
    }

    @Override
    public OptionalLong queryLong(String name) {
        String value = query.get(name);
        return value == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(value));
    }

    @Override
    public boolean queryBoolean(String name, boolean otherwise) {
        String value = query.get(name);
        return value == null ? otherwise : value.equals("true");
    }

    @Override
    public boolean prefers(String mediaType) {
        List<String> offered = requireNonNull(operation).answerTypes();
        return offered.contains(mediaType)
                && Negotiation.choose(
                                offered,
                                String.join(",", request.requestHeaders().getAll(HttpHeaderNames.ACCEPT)))
                        .equals(mediaType);
    }

    @Override
    public HttpServerRequest request() {
        return request;
    }

    @Override
    public HttpServerResponse response() {
        return response;
    }

    @Override
    public <T> Mono<T> readJson(Class<T> type, int maxBytes) {
        return readBody(maxBytes, bytes -> {}).map(tree -> json.treeToValue(tree, type));
    }

    @Override
    public Mono<Void> writeJson(int status, Object value) {
        return Mono.defer(() -> Answers.send(this, status, "application/json", json.writeValueAsBytes(value)));
    }

    @Override
    public <T> Mono<T> readJson(Class<T> type) {
        return readBody().map(tree -> json.treeToValue(tree, type));
    }

    @Override
    public Mono<Void> writePage(Object value) {
        return Mono.defer(() -> {
            byte[] page = json.writeValueAsBytes(value);
            claim.holdJson(page.length);
            return Answers.send(this, 200, "application/json", page);
        });
    }

    @Override
    public String toJson(Object value) {
        return json.writeValueAsString(value);
    }

    @Override
    public void markEndless() {
        endless = true;
    }

    private ChannelOperations<?, ?> operations() {
        return (ChannelOperations<?, ?>) request;
    }
}
