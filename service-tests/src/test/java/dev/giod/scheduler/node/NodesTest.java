package dev.giod.scheduler.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.testing.Lab;
import dev.giod.testing.Puppet;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class NodesTest {
    private final TestDatabase database = TestDatabase.fresh();

    /** The service is restarted: the binding still works, and nobody else got the device. */
    @Test
    void bindingsAndAnOwedWipeOutlastARestart() {
        try (var node = TestNode.start(database);
                var peer = TestNode.start(database)) {
            var lab = new Lab(peer.api());
            peer.api().put("/pools/" + lab.pool(), "{'cleanup':'zero'}").expect(201);
            var kept = new Puppet();
            var released = new Puppet();
            String device = lab.through(node.api()).add(kept);
            lab.through(node.api()).add(released);
            String holder = lab.bind();
            String leaver = lab.bind();
            lab.write(holder, 0, new byte[] {5}).send().expect(200);
            lab.write(leaver, 0, new byte[] {6}).send().expect(200);
            String waiter = lab.queue();

            node.close();

            assertThat(lab.device(device).text("/stateReason")).contains(node.name(), "stopped");
            peer.api().get("/bindings/" + holder + "/data").expectProblem(503, "node-offline");
            peer.api().post("/bindings/" + holder + "/renew").expect(200);
            lab.release(leaver);
            assertThat(lab.binding(waiter).text("/state")).isEqualTo("queued");

            node.restart();

            assertThat(lab.readAll(holder)).startsWith(5);
            lab.awaitGrant(waiter);
            assertThat(lab.readAll(waiter)).startsWith(0);
            assertThat(kept.wipes).hasValue(0);
        }
    }

    @Test
    void aSilentNodesDevicesAreOfflineUntilItIsHeardAgain() throws IOException {
        try (var proxy = database.proxy();
                var node = TestNode.start(database.through(proxy), "giod.node.timeout=2s");
                var peer = TestNode.start(database, "giod.node.timeout=2s")) {
            var lab = new Lab(peer.api());
            String device = Scratch.name("device");
            peer.api()
                    .put(
                            "/devices/" + device,
                            "{'driver':'memory','config':{'sizeBytes':512},'pool':'%s','node':'%s'}",
                            lab.pool(),
                            node.name())
                    .expect(201);

            proxy.cut();

            assertThat(lab.awaitState(device, "offline").text("/stateReason")).contains("stopped reporting");
            assertThat(peer.api().get("/nodes").items("online")).contains("false");
            String waiter = lab.queue();
            proxy.restore();
            assertThat(lab.awaitGrant(waiter).text("/node")).isEqualTo(node.name());
        }
    }

    @Test
    void twoProcessesWithOneNameNeverBothServeItsDevices() throws IOException {
        try (var proxy = database.proxy();
                var first = TestNode.start(database.through(proxy), "giod.node.timeout=1m")) {
            String name = "giod.node.name=" + first.name();
            assertThatThrownBy(() -> TestNode.start(database, name))
                    .hasStackTraceContaining("is in use by the giod at " + first.url());

            var old = new Lab(first.api());
            String held = old.add(new Puppet());
            String idle = old.addMemory();
            String holder = old.bind();
            proxy.cut();
            database.sql("update node set last_seen_at = now() - timeout");

            try (var second = TestNode.start(database, name)) {
                Lab rival = old.through(second.api());
                rival.awaitState(idle, "available");
                rival.write(holder, 0, new byte[1]).send().expectProblem(503, "device-not-open");
                old.write(holder, 0, new byte[1]).send().expect(200);
                rival.release(holder);
                assertThat(rival.device(held).text("/stateReason")).contains("earlier process");
                second.api().post("/bindings", "{'device':'%s'}", held).expect(409);

                proxy.restore();

                Lab.eventually()
                        .until(() -> old.write(holder, 0, new byte[1]).send().status() == 410);
                assertThat(rival.device(held).text("/state")).isEqualTo("offline");
            }
        }
    }
}
