package dev.giod.scheduler.binding;

import dev.giod.api.model.Cleanup;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What the database wants of a device's node.
 *
 * @param cleanup the clean-up that is due now, or null
 * @param grants the bindings that hold the device, ended ones too until they are drained
 */
public record Assignment(long epoch, @Nullable Cleanup cleanup, List<Grant> grants) {
    /** An assignment, and when the call that gave it was sent: it is at least as new as that. */
    public record Snapshot(Assignment assignment, long askedNanos) {
        static @Nullable Snapshot of(@Nullable Assignment assignment, long askedNanos) {
            return assignment == null ? null : new Snapshot(assignment, askedNanos);
        }
    }

    /** A binding and its device. */
    public record Part(UUID bindingId, UUID deviceId) {}

    /** A board's own binding and device, and its members' by role. */
    public record Board(String name, UUID bindingId, UUID deviceId, Map<String, Part> members) {}

    /**
     * A binding that holds the device.
     *
     * @param runId the run that giod made the binding for, or null
     * @param role that of its device in its board, or null
     * @param board null unless it is active, and a board's or a member's
     * @param unconfirmed another node waits to hear that the engine has bound it
     * @param endReason null while it is active
     * @param waitedMillis how long it was in the queue, or null if it was granted before this process began
     */
    public record Grant(
            UUID id,
            String pool,
            boolean shared,
            String owner,
            String holder,
            @Nullable UUID runId,
            @Nullable String role,
            @Nullable Board board,
            int ttlSeconds,
            long remainingMillis,
            boolean unconfirmed,
            @Nullable String endReason,
            @Nullable Long waitedMillis) {
        /** If not, an earlier process may have served it, and nobody knows what that did. */
        public boolean isOfThisProcess() {
            return waitedMillis != null;
        }
    }
}
