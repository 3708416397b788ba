package dev.giod.agent.binding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.testing.Lab;
import dev.giod.testing.Puppet;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FenceTest {
    private final Puppet puppet = new Puppet();

    @AfterEach
    void resume() {
        puppet.resume();
    }

    /** An admin ends a binding in the middle of a write, and no byte of it lands after the next grant. */
    @Test
    void theNextGrantWaitsForAWriteThatIsAlreadyInTheDriver() {
        Lab admin = new Lab(TestNode.sharedPeer().api());
        Lab home = admin.through(TestNode.shared().api());
        home.add(puppet);
        Lab operator = home.through(home.api().asNew("operator"));
        String holder = operator.bind();
        String next = admin.queue();
        puppet.stall();
        var upload = operator.api()
                .request("PUT", "/bindings/" + holder + "/data")
                .body(new byte[] {1})
                .sendAsync();
        puppet.awaitStalledCall();

        admin.release(holder);

        assertThat(admin.binding(next).text("/state")).isEqualTo("queued");
        puppet.resume();
        upload.join().expectProblem(410, "binding-ended", "revoked");
        admin.awaitGrant(next);
        admin.write(next, 0, new byte[] {2}).send().expect(200);
        assertThat(puppet.bytes).startsWith(2);
    }

    @Test
    void aNodeWithoutItsDatabaseServesABindingUntilItExpiresAndNoLonger() throws IOException {
        TestDatabase database = TestDatabase.fresh();
        try (var proxy = database.proxy();
                var node = TestNode.start(database.through(proxy), "giod.database.timeout=5s")) {
            var lab = new Lab(node.api());
            String device = lab.add(puppet);
            lab.addMemory();
            String brief = lab.bind("'ttlSeconds':4");
            String lasting = lab.bind();
            assertThat(lab.binding(brief).text("/device")).isEqualTo(device);
            LiveBinding held = node.bean(LiveBindings.class).find(brief).orElseThrow();

            proxy.cut();

            lab.ask().expectProblem(503, "database-unavailable");
            Lab.eventually()
                    .until(() -> lab.write(brief, 0, new byte[] {1}).send().status() != 200);
            lab.write(lasting, 0, new byte[] {1}).send().expect(200);
            puppet.bytes[0] = 7;
            Transfer late = held.channel()
                    .send(Transfer.zero(0, 1))
                    .toCompletableFuture()
                    .join();
            assertThat(late.status()).isEqualTo(Status.ABORTED);
            assertThat(puppet.bytes).startsWith(7);

            proxy.restore();
            Lab.eventually()
                    .until(() -> "available"
                            .equals(node.api().get("/devices/" + device).text("/state")));
            lab.write(brief, 0, new byte[] {1}).send().expectProblem(410, "binding-ended", "expired");
        }
    }
}
