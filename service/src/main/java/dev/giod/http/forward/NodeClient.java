package dev.giod.http.forward;

import dev.giod.http.socket.SocketTuning;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoop;
import jakarta.annotation.PreDestroy;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.ssl.SslManagerBundle;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.WebServerSslBundle;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import reactor.core.publisher.Mono;
import reactor.netty.http.Http11SslContextSpec;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;
import reactor.netty.tcp.SslProvider;

/** Connections to the other nodes, which it trusts and proves itself to with the server's own TLS settings. */
@Component
final class NodeClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration PROBE_EVERY = Duration.ofSeconds(1);
    private static final int MAX_CONNECTIONS_PER_NODE = 4096;

    /** Shorter than the server's own idle time-out, so that no request meets a connection that is being closed. */
    private static final Duration MAX_IDLE = Duration.ofSeconds(20);

    private final ConnectionProvider connections = ConnectionProvider.builder("nodes")
            .maxConnections(MAX_CONNECTIONS_PER_NODE)
            .pendingAcquireTimeout(CONNECT_TIMEOUT)
            .maxIdleTime(MAX_IDLE)
            .evictInBackground(MAX_IDLE)
            .lifo()
            .build();
    private final Map<String, Mono<Boolean>> probes = new ConcurrentHashMap<>();
    private final Map<EventLoop, HttpClient> clientsByLoop = new ConcurrentHashMap<>();
    private final SingletonSupplier<HttpClient> client;
    private final Duration maxSilence;

    NodeClient(
            ReactorResourceFactory resources,
            ServerProperties server,
            SslBundles bundles,
            ForwardingSettings settings) {
        this.client = SingletonSupplier.of(() -> secure(plain(resources), server, bundles));
        this.maxSilence = settings.timeout();
    }

    /** Its connections are on that loop, so that no chunk of a forwarded body passes between threads. */
    HttpClient http(EventLoop loop) {
        return clientsByLoop.computeIfAbsent(loop, key -> client.obtain().runOn(key));
    }

    /**
     * Fails once the node has stopped answering, and never ends otherwise. A time-out on the request itself would cut
     * off a quiet console or the checksum of a large disk, so the node is asked whether it lives.
     */
    Mono<Void> failureOf(String url) {
        return Mono.delay(PROBE_EVERY)
                .then(Mono.defer(() -> probes.computeIfAbsent(url, this::probe)))
                .repeat()
                .takeWhile(alive -> alive)
                .then(Mono.error(() -> new TimeoutException("no answer for " + maxSilence.toSeconds() + " seconds")));
    }

    /** Shared by all calls to one node. A refused connection is no failure: a stopping node still finishes its calls. */
    private Mono<Boolean> probe(String url) {
        return client.obtain()
                .get()
                .uri(url + "/actuator/health/liveness")
                .responseSingle((response, body) -> body.then(Mono.just(true)))
                .timeout(maxSilence, Mono.just(false))
                .onErrorResume(error -> Mono.just(isRefusal(error)))
                .cache(PROBE_EVERY.dividedBy(2));
    }

    private static boolean isRefusal(Throwable error) {
        return !(error instanceof ConnectTimeoutException
                || error instanceof NoRouteToHostException
                || error instanceof UnknownHostException);
    }

    @SuppressWarnings("deprecation") // The chunk size has no other setter.
    private HttpClient plain(ReactorResourceFactory resources) {
        return HttpClient.create(connections)
                .runOn(resources.getLoopResources())
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) CONNECT_TIMEOUT.toMillis())
                .doOnChannelInit((observer, channel, address) -> SocketTuning.tune(channel))
                .httpResponseDecoder(decoder -> decoder.maxChunkSize(SocketTuning.MAX_READ_BYTES));
    }

    private static HttpClient secure(HttpClient client, ServerProperties server, SslBundles bundles) {
        Ssl ssl = server.getSsl();
        if (ssl == null || !ssl.isEnabled()) {
            return client;
        }
        SslManagerBundle managers = WebServerSslBundle.get(ssl, bundles).getManagers();
        SslProvider.GenericSslContextSpec<?> context = Http11SslContextSpec.forClient()
                .configure(tls -> tls.trustManager(managers.getTrustManagerFactory())
                        .keyManager(managers.getKeyManagerFactory()));
        return client.secure(tls -> tls.sslContext(context));
    }

    @PreDestroy
    void close() {
        connections.dispose();
    }
}
