package dev.giod.scheduler.binding;

import dev.giod.access.Caller;
import dev.giod.failure.Failure;

/** What a caller is told about a binding that it cannot use. */
public final class Endings {
    public static final String EXPIRED = "expired";

    private Endings() {}

    public static Failure gone(String id, String endReason) {
        String why = switch (endReason) {
            case "released" -> "it was released";
            case "revoked" -> "it was revoked by an admin";
            case EXPIRED -> "it expired after its TTL with no renewal and no traffic";
            case "max-hold" -> "it reached its pool's maxHoldSeconds";
            case "lapsed" -> "it lapsed in the queue, as nobody asked after it";
            default -> endReason;
        };
        return Failure.gone("binding-ended", "The binding " + id + " has ended: " + why + ". Bind again.");
    }

    public static Failure queued(String id) {
        return Failure.conflict(
                "binding-queued",
                "The binding is still in the queue. Wait with GET /bindings/" + id + "?waitSeconds=60.");
    }

    /** The same rule as SQL's {@code act_as_owner}, for the calls that cost no query. */
    public static void checkOwner(Caller caller, String owner, String holder, String pool) {
        if (!caller.isAdmin() && !caller.id().equals(owner)) {
            throw Failure.forbidden("The binding belongs to " + holder + ". Use one of your own.");
        }
        if (!caller.mayUse(pool)) {
            throw Failure.forbidden("Your token is not for the pool " + pool + ". Ask an admin for one that is.");
        }
    }
}
