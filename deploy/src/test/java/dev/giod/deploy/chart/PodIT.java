package dev.giod.deploy.chart;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.giod.deploy.testing.Container;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.SystemPostgres;
import dev.giod.testing.TestDatabase;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** giod with exactly the environment, files and paths that the chart renders. */
class PodIT {
    private final int port = Scratch.freePort();

    @Test
    void aPodOfTheDaemonSetIsANodeOnTheOutsideDatabase() throws IOException {
        TestDatabase database = SystemPostgres.shared().newDatabase();
        Manifests manifests = Chart.render("""
                mode: daemonSet
                port: %1$d
                service: {port: %1$d}
                database: {secretName: db-app, sslMode: verify-full, caSecretName: db-ca}
                memory: {bufferPoolMiB: 64}
                settings: {giod.database.timeout: 60s}
                serviceMonitor: {enabled: true, tokenSecretName: metrics}
                inventory:
                  pools: [{name: cards, defaultTtlSeconds: 2592000}]
                  devices:
                    - {name: here, node: %2$s, driver: disk, pool: cards, config: {sizeBytes: 8589934592}}
                    - {name: there, node: another-node, driver: pipe, config: {capacityBytes: 4096}}
                """.formatted(port, Kubelet.NODE_NAME));
        var kubelet = new Kubelet(
                manifests,
                Map.of(
                        "db-app",
                        Map.of(
                                "host", "localhost",
                                "port", Integer.toString(database.port()),
                                "dbname", database.name(),
                                "username", database.user(),
                                "password", database.password()),
                        "db-ca",
                        Map.of("ca.crt", SystemPostgres.shared().certificate())));

        try (Container giod = kubelet.containerOf(manifests.pod().getSpec()).start()) {
            Api api = probe(manifests).as(kubelet.secret("lab-giod-admin", "token"));
            assertThat(api.get("/nodes").items("name")).containsExactly(Kubelet.NODE_NAME);
            assertThat(api.get("/nodes").items("url")).containsExactly(api.url());
            assertThat(api.get("/devices").items("name")).containsExactly("here");
            assertThat(api.get("/devices/here").number("/sizeBytes")).isEqualTo(8L << 30);
            assertThat(api.get("/pools/cards").number("/defaultTtlSeconds")).isEqualTo(2_592_000);

            var scraped =
                    manifests.one(ServiceMonitor.class).getSpec().getEndpoints().get(0);
            assertThat(api.asNew("viewer")
                            .outsideApi("GET", scraped.getPath())
                            .send()
                            .body())
                    .contains("giod_buffer_pool_size_bytes " + (double) (64 << 20));

            PodSpec helmTest = manifests.one(Pod.class).getSpec();
            assertThat(kubelet.containerOf(helmTest)
                            .run(helmTest.getContainers().get(0).getCommand()))
                    .contains(Kubelet.NODE_NAME);

            finishesAnUploadWhileItStops(giod, api);
            assertThat(database.sql("select online from node")).containsExactly("f");
        }
    }

    @Test
    void theTrialRunsItsOwnDatabaseOnItsVolume() {
        Manifests manifests = Chart.render("port: " + port);
        var kubelet = new Kubelet(manifests, Map.of());

        try (Container giod = kubelet.containerOf(manifests.pod().getSpec()).start()) {
            var demo = new Lab(probe(manifests).as(kubelet.secret("lab-giod-admin", "token")), "demo");
            String binding = demo.bind("'selector':'kind=image'");
            // Its decoder is a native library, which must be unpacked somewhere.
            byte[] image = Zstd.compress(new byte[] {1, 2, 3});
            demo.api()
                    .put("/bindings/" + binding + "/data?decompress=zstd&verify=true", image)
                    .expect(200);

            assertThat(demo.binding(binding).text("/node")).isEqualTo("lab-giod");
            assertThat(giod.run(List.of("sh", "-c", "touch /new /opt/giod/new || true")))
                    .containsPattern("(?s)Read-only.*Read-only");
        }
    }

    /** Calls each probe on the port that it names, and returns a client with no token. */
    private static Api probe(Manifests manifests) {
        var giod = manifests.giod();
        var port = giod.getPorts().get(0);
        var api = new Api("http://127.0.0.1:" + port.getContainerPort(), null);
        for (Probe probe : List.of(giod.getStartupProbe(), giod.getLivenessProbe(), giod.getReadinessProbe())) {
            assertThat(probe.getHttpGet().getPort().getStrVal()).isEqualTo(port.getName());
            Lab.eventually()
                    .untilAsserted(
                            () -> api.outsideApi("GET", probe.getHttpGet().getPath())
                                    .send()
                                    .expect(200));
        }
        return api;
    }

    private void finishesAnUploadWhileItStops(Container giod, Api api) throws IOException {
        var cards = new Lab(api, "cards");
        String binding = cards.bind();
        try (var socket = new Socket("127.0.0.1", port)) {
            socket.setSoTimeout((int) Api.PATIENCE.toMillis());
            socket.getOutputStream().write("""
                    PUT /api/v1/bindings/%s/data HTTP/1.1\r
                    Host: giod\r
                    Authorization: Bearer %s\r
                    Content-Length: 2\r
                    \r
                    1""".formatted(binding, api.token()).getBytes(StandardCharsets.US_ASCII));
            Lab.eventually().until(() -> cards.binding(binding).text("/transfers/0/op") != null);

            giod.terminate();
            Lab.eventually().until(() -> !isReady(api));
            socket.getOutputStream().write('2');

            var answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
            assertThat(answer.readLine()).isEqualTo("HTTP/1.1 200 OK");
        }
        giod.awaitExit();
    }

    private static boolean isReady(Api api) {
        try {
            return api.outsideApi("GET", "/actuator/health/readiness").send().status() == 200;
        } catch (UncheckedIOException e) {
            return false;
        }
    }
}
