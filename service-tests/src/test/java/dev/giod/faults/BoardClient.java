package dev.giod.faults;

import dev.giod.faults.History.Grant;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.TestBoard;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;

/**
 * Takes any board, looks at its real relay, writes its card, switches it on and leaves it so. Now and then it walks away,
 * or tries to switch after its release.
 */
final class BoardClient {
    static final String POOL = "boards";

    private final Client client;
    private final Map<String, TestBoard> boards;
    private final History history;
    private final Random random;

    BoardClient(Cluster cluster, History history, long seed) {
        this.client = new Client(cluster.apis(), history, seed);
        this.boards = cluster.boards();
        this.history = history;
        this.random = new Random(seed);
    }

    void takeTurn() throws InterruptedException {
        Optional<Grant> granted = client.bind("'pool':'" + POOL + "'");
        if (granted.isEmpty()) {
            Thread.sleep(100);
            return;
        }
        Grant grant = granted.get();
        look(grant);
        member(grant, "card").ifPresent(card -> {
            client.read(card);
            client.write(card);
        });
        Thread.sleep(random.nextInt(200));
        look(grant);
        switchOn(grant);
        int ending = random.nextInt(10);
        if (ending == 0) {
            Thread.sleep(Client.TTL.toMillis() + random.nextInt(1000));
            switchOn(grant);
        }
        client.release(grant);
        if (ending < 5) {
            Thread.sleep(random.nextInt(300));
            switchOn(grant);
        }
    }

    /** The renewal shows that the board was still this holder's when it looked. */
    private void look(Grant grant) {
        boolean on = boards.get(grant.device()).position("power").equals("on");
        succeeded(node -> node.request("POST", "/bindings/" + grant.binding() + "/renew"))
                .ifPresent(renewed -> history.sightings().add(new History.Sighting(grant, on)));
    }

    private Optional<Grant> member(Grant grant, String role) {
        Optional<Grant> member = succeeded(node -> node.request("GET", "/bindings/" + grant.binding()))
                .flatMap(board -> succeeded(node -> node.request("GET", "/bindings/" + board.text("/members/" + role))))
                .map(child ->
                        new Grant(child.text("/id"), child.text("/device"), child.number("/epoch"), grant.seenAt()));
        member.ifPresent(history.grants()::add);
        return member;
    }

    private void switchOn(Grant grant) {
        long sentAt = System.nanoTime();
        succeeded(node -> node.request("PUT", "/bindings/" + grant.binding() + "/power")
                        .json("{'state':'on'}"))
                .ifPresent(done -> history.switchings().add(new History.Switching(grant, sentAt, System.nanoTime())));
    }

    private Optional<Answer> succeeded(Function<Api, Api.Request> request) {
        return client.call(request).filter(answer -> answer.status() == 200);
    }
}
