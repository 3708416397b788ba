package dev.giod.agent.binding;

import dev.giod.agent.device.LocalDevices;
import dev.giod.engine.channel.Transfer;
import dev.giod.scheduler.binding.Assignment;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Joins the live bindings of a board and of its members, each of which its own device's keeper serves. */
final class BoardBindings {
    private static final Duration FOR_EVER = Duration.ofMillis(Long.MAX_VALUE);

    private record Preparation(Mono<Void> once) {}

    private final Map<String, LiveBinding> live;
    private final Function<UUID, Mono<Void>> refresh;
    private final BoardRules rules;

    /** @param refresh has a device's keeper act on what the database says */
    BoardBindings(Map<String, LiveBinding> live, Function<UUID, Mono<Void>> refresh, BoardRules rules) {
        this.live = live;
        this.refresh = refresh;
        this.rules = rules;
    }

    /** Completes when the board is ready for its holder. */
    Mono<Void> prepared(Assignment.Board board) {
        return boardOf(board)
                .flatMap(parent -> parent.keep(Preparation.class, () -> preparation(parent, board))
                        .once());
    }

    Optional<String> refusal(Assignment.Board board, String role, Transfer transfer, boolean canChange) {
        LiveBinding parent = live.get(board.bindingId().toString());
        return parent == null
                ? Optional.of("The binding of the board " + board.name() + " has ended.")
                : rules.refusal(parent, role, transfer, canChange);
    }

    Mono<LiveBinding> boardOf(Assignment.Board board) {
        return find(new Assignment.Part(board.bindingId(), board.deviceId()), board);
    }

    Mono<Map<String, LiveBinding>> membersOf(Assignment.Board board) {
        return Flux.fromIterable(board.members().entrySet())
                .flatMap(member -> find(member.getValue(), board).map(found -> Map.entry(member.getKey(), found)))
                .collectMap(Map.Entry::getKey, Map.Entry::getValue);
    }

    private Preparation preparation(LiveBinding parent, Assignment.Board board) {
        return new Preparation(membersOf(board)
                .flatMap(members -> rules.prepare(parent, members))
                .cache(none -> FOR_EVER, failure -> Duration.ZERO, () -> FOR_EVER));
    }

    private Mono<LiveBinding> find(Assignment.Part part, Assignment.Board board) {
        Mono<LiveBinding> known =
                Mono.fromSupplier(() -> live.get(part.bindingId().toString()));
        return known.switchIfEmpty(
                        Mono.defer(() -> refresh.apply(part.deviceId())).then(known))
                .switchIfEmpty(Mono.error(() -> LocalDevices.notOpen("all of " + board.name())));
    }
}
