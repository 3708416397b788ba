package dev.giod.cli.apply;

import dev.giod.cli.client.ApiCall;
import dev.giod.cli.client.HttpExchange;
import dev.giod.cli.client.Refusal;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.Terminal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/** Makes a plan's changes. If one fails after all, or a signal comes, it takes back the earlier ones. */
final class Rollout {
    private static final Duration MAX_UNDO_TIME_AFTER_SIGNAL = Duration.ofMinutes(2);

    private final Service service;
    private final Plan plan;
    /** The newest first. */
    private final Deque<Change> made = new ArrayDeque<>();

    private boolean undoneInFull = true;

    Rollout(Service service, Plan plan) {
        this.service = service;
        this.plan = plan;
    }

    void run() {
        made.addAll(plan.impliedPools());
        Cleanup undo = Cleanup.of(MAX_UNDO_TIME_AFTER_SIGNAL, this::undo);
        for (Change change : plan.inOrder()) {
            try {
                undo.guard(() -> make(change));
            } catch (Failure failure) {
                undo.close();
                throw plan.faultOf(change, failure.and(undoneInFull ? "nothing is changed" : "the rest is as it was"));
            }
        }
        undo.dismiss();
    }

    private Change make(Change change) {
        // It counts as made until the service says otherwise, since an answer can be lost.
        made.push(change);
        try (HttpExchange exchange = service.open(change.put(change.wanted(), false))) {
            if (change.isNew() && exchange.status() != 201) {
                // Someone else has made it since the check, so it is not ours to delete.
                made.pop();
            }
            return change;
        } catch (Refusal refusal) {
            if (refusal.httpStatus() < 500) {
                made.pop();
            }
            throw refusal;
        }
    }

    private void undo() {
        Service asked = service;
        for (Change change : made) {
            Map<String, Object> before = change.before();
            try {
                ApiCall<?> back = before == null ? change.delete() : change.put(before, false);
                asked.persist(back);
            } catch (Failure failure) {
                if (!(failure instanceof Refusal refusal && refusal.httpStatus() == 404)) {
                    undoneInFull = false;
                    Terminal.tell(
                            "The " + change.subject() + " could not be put back as it was: " + failure.sentence());
                    // The service has had its time, and is not waited for again with each change.
                    asked = failure.isPassing() ? service.withPatience(Duration.ofSeconds(1)) : asked;
                }
            }
        }
    }
}
