package dev.giod.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.failure.OnAnotherNode;
import dev.giod.http.forward.Forwarder;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.ssl.SslBundles;
import reactor.core.publisher.Mono;

/** A node that demands a client certificate forwards to itself, so it is both ends of a connection between nodes. */
class TlsTest {
    private static final Path KEYS = Scratch.folder("keys").resolve("node.p12");
    private static final String BUNDLE = "spring.ssl.bundle.jks.lab.";
    private static TestNode node;

    @BeforeAll
    static void start() {
        Shell.run(
                Map.of("KEYTOOL", System.getProperty("java.home") + "/bin/keytool", "KEYS", KEYS.toString()),
                "\"$KEYTOOL\" -genkeypair -keystore \"$KEYS\" -storepass secret -keyalg EC -dname CN=node -ext san=ip:127.0.0.1");
        LeanRoute toTheUrlInTheCursor = LeanRoute.of(
                "listPools",
                call -> call.request().requestHeaders().contains(Forwarder.FORWARDED)
                        ? call.writeJson(200, "forwarded over " + call.request().scheme())
                        : Mono.error(
                                new OnAnotherNode("owner", call.query("cursor").orElseThrow())));
        node = TestNode.start(
                TestDatabase.fresh(),
                List.of(toTheUrlInTheCursor),
                "server.ssl.bundle=lab",
                "server.ssl.client-auth=need",
                BUNDLE + "keystore.location=" + KEYS,
                BUNDLE + "keystore.password=secret",
                BUNDLE + "truststore.location=" + KEYS,
                BUNDLE + "truststore.password=secret");
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @Test
    void nodesTrustAndProveThemselvesWithTheServersOwnBundle() throws Exception {
        assertThat(forwardTo("127.0.0.1")).isEqualTo("\"forwarded over https\"");
    }

    @Test
    void aTokenIsNotSentToANodeWhoseCertificateHasAnotherName() throws Exception {
        assertThat(forwardTo("localhost")).contains("node-unreachable").containsIgnoringCase("name");
    }

    private static String forwardTo(String host) throws IOException, InterruptedException {
        var tls = node.bean(SslBundles.class).getBundle("lab").createSslContext();
        var request = HttpRequest.newBuilder(URI.create(
                        "https://127.0.0.1:%d/api/v1/pools?cursor=https://%s:%1$d".formatted(node.port(), host)))
                .header("Authorization", "Bearer " + Api.ADMIN_TOKEN)
                .timeout(Api.PATIENCE);
        return HttpClient.newBuilder()
                .sslContext(tls)
                .build()
                .send(request.build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
