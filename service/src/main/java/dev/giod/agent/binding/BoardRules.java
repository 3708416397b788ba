package dev.giod.agent.binding;

import dev.giod.engine.channel.Transfer;
import java.util.Map;
import java.util.Optional;
import reactor.core.publisher.Mono;

/** What a board adds to its own binding and its members'. */
public interface BoardRules {
    /** Readies a board for its holder. Until it has, none of the bindings can be used. One that fails is tried again. */
    Mono<Void> prepare(LiveBinding board, Map<String, LiveBinding> members);

    /** Why a member may not be sent this now, if it may not. It runs under the engine's lock, so it must not block. */
    Optional<String> refusal(LiveBinding board, String role, Transfer transfer, boolean canChange);
}
