package dev.giod.scheduler.binding;

import dev.giod.api.model.TransferProgress;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** What granting and releasing need of this node's agent. */
public interface BindingAgent {
    /** The device's id, if this process has it open. */
    Optional<UUID> idOf(String device);

    boolean hasOpen(UUID deviceId);

    /**
     * Completes when the agent has acted on what the database now says of the device.
     *
     * @param known the assignment as a call has just given it, which may save reading it
     */
    Mono<Void> refresh(UUID deviceId, Assignment.@Nullable Snapshot known);

    /** Whether the engine has bound a grant that the agent has taken up. It is empty for any other. */
    Mono<Boolean> awaitBound(UUID deviceId, String bindingId);

    /** The running transfers of a binding, from its grant until it is drained. It is empty on any other node. */
    Optional<List<TransferProgress>> transfersOf(String bindingId);
}
