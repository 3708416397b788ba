package dev.giod.scheduler.binding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.TestNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QueueTest {
    private static final String SHARED = "'mode':'shared'";

    private final Lab lab = new Lab(TestNode.shared().api());
    private final Api api = lab.api();

    @Test
    void servesByPriorityAndThenByAge() {
        String device = lab.addMemory("{'kind':'a'}");
        String holder = lab.bind();
        String last = lab.queue("'priority':-1");
        String second = lab.queue("'selector':'kind'");
        String third = api.post("/bindings", "{'device':'%s','queue':true}", device)
                .expect(202)
                .text("/id");
        String fourth = lab.queue();
        String first = lab.queue("'priority':5", "'selector':'kind=a'");
        List<String> order = List.of(first, second, third, fourth, last);
        assertThat(order.stream().map(id -> lab.binding(id).number("/position")))
                .containsExactly(1L, 2L, 3L, 4L, 5L);

        for (String next : order) {
            lab.release(holder);
            holder = lab.awaitGrant(next).text("/id");
        }
    }

    /** A, B and C queue, B vanishes and D keeps retrying: A is served, then C, and D never jumps the queue. */
    @Test
    void aVanishedWaiterLosesItsPlaceAndARetrierNeverOvertakes() {
        lab.addMemory();
        String holder = lab.bind();
        String a = lab.queue();
        String b = lab.queue("'ttlSeconds':1");
        String c = lab.queue();
        var retrying = new AtomicBoolean(true);
        CompletableFuture<Set<Integer>> statusesOfD = CompletableFuture.supplyAsync(() -> {
            Set<Integer> statuses = new HashSet<>();
            do {
                statuses.add(lab.ask().status());
            } while (retrying.get());
            return statuses;
        });

        try {
            assertThat(lab.awaitEnd(b)).isEqualTo("lapsed");
            lab.release(holder);
            lab.awaitGrant(a);
            lab.release(a);
            lab.awaitGrant(c);
        } finally {
            retrying.set(false);
        }

        assertThat(statusesOfD.join()).containsExactly(409);
    }

    @Test
    void aLongPollKeepsThePlacePastTheTtl() {
        lab.addMemory();
        lab.bind();
        String waiter = lab.queue("'ttlSeconds':3");

        assertThat(api.get("/bindings/" + waiter + "?waitSeconds=4").text("/state"))
                .isEqualTo("queued");
    }

    @Test
    void aWaiterOnAnotherNodeHearsOfItsGrant() {
        lab.addMemory();
        String holder = lab.bind();
        Lab remote = lab.through(TestNode.sharedPeer().api());
        String waiter = remote.queue();
        var poll = remote.api()
                .request("GET", "/bindings/" + waiter + "?waitSeconds=80")
                .sendAsync();
        remote.api().get("/bindings/" + waiter + "/data").expectProblem(409, "binding-queued");

        remote.release(holder);

        assertThat(poll.join().text("/state")).isEqualTo("active");
        assertThat(remote.readAll(waiter)).hasSize(4096);
    }

    @Test
    void aWaiterBlocksOnlyTheDevicesThatItCouldTake() {
        lab.addMemory("{'kind':'a'}");
        String other = lab.addMemory("{'kind':'b'}");
        lab.bind("'selector':'kind=a'");
        String choosy = lab.queue("'selector':'kind=a'", "'priority':9");

        String holder = lab.bind();
        String behind = lab.queue();
        lab.release(holder);

        assertThat(lab.awaitGrant(behind).text("/device")).isEqualTo(other);
        assertThat(lab.binding(choosy).text("/state")).isEqualTo("queued");
    }

    @Test
    void findsARareDeviceBehindManyOthers() {
        Stream.generate(lab::addMemory).limit(70).forEach(device -> {});
        String rare = lab.addMemory("{'kind':'rare'}");
        lab.release(lab.bind("'selector':'kind=rare'"));

        assertThat(lab.ask("'selector':'kind=rare'").expect(201).text("/device"))
                .isEqualTo(rare);
    }

    @Test
    void sharedBindingsReadTogetherAndCannotStarveAnExclusiveOne() {
        lab.addMemory();
        String reader = lab.bind(SHARED);
        String secondReader = lab.bind(SHARED);
        assertThat(lab.readAll(secondReader)).hasSize(4096);
        lab.write(reader, 0, new byte[1]).send().expect(409);
        String writer = lab.queue();

        lab.ask(SHARED).expect(409);
        List<String> lateReaders = List.of(lab.queue(SHARED), lab.queue(SHARED));
        lab.release(reader);
        assertThat(lab.binding(writer).text("/state")).isEqualTo("queued");
        lab.release(secondReader);
        lab.awaitGrant(writer);
        assertThat(lab.binding(lateReaders.get(0)).text("/state")).isEqualTo("queued");

        lab.release(writer);
        lateReaders.forEach(lab::awaitGrant);
    }

    @Test
    void sharedWaitersJoinWhenTheExclusiveOneBeforeThemLeaves() {
        lab.addMemory();
        lab.bind(SHARED);
        String writer = lab.queue();
        String reader = lab.queue(SHARED);

        lab.release(writer);

        lab.awaitGrant(reader);
    }

    @Test
    void aRequestThatNothingCouldMeetIsToldAtOnce() {
        lab.addMemory("{'kind':'a'}");

        lab.ask("'selector':'kind=b'", "'queue':true").expectProblem(400, "no-matching-device", "kind=b");
    }

    @Test
    void aWaiterEndsWhenItsLastDeviceGoesAndIsServedWhenANewOneComes() {
        String device = lab.addMemory("{'kind':'a'}");
        api.put("/devices/" + device + "/maintenance", "{}").expect(200);
        String choosy = lab.queue("'selector':'kind=a'");
        String easy = lab.queue();

        lab.addMemory();
        api.delete("/devices/" + device).expect(204);

        lab.awaitGrant(easy);
        assertThat(lab.awaitEnd(choosy)).isEqualTo("unsatisfiable");
    }
}
