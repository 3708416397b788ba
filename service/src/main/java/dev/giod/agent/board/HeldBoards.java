package dev.giod.agent.board;

import dev.giod.agent.binding.BoardRules;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.agent.binding.Position;
import dev.giod.engine.channel.Transfer;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Gives each holder of a board its {@link Board}. */
@Component
final class HeldBoards implements BoardRules {
    @Override
    public Mono<Void> prepare(LiveBinding binding, Map<String, LiveBinding> members) {
        BoardUsers users = BoardUsers.of(binding.region());
        var held = new TreeMap<String, Member>();
        members.forEach((role, member) -> held.put(role, new Member.Held(member)));
        // A second try must not forget that the first has found the board on.
        if (users.find(binding.id()).isEmpty()) {
            binding.whenDrained(users.add(binding.id(), new Board(users, held, binding.buffers(), binding.isNew())));
        }
        // After a restart, the card may rightly be away.
        return Flux.fromIterable(members.values())
                .flatMap(member -> member.whenEngineHasBound().onErrorComplete(refusal -> !binding.isNew()))
                .then(binding.whenEngineHasBound())
                .then(Mono.fromFuture(() -> Position.read(binding.channel(), binding.buffers()), true))
                .filter(found -> binding.isNew()
                        && !binding.isShared()
                        && found.isRead()
                        && !found.name().equals(Optional.of(Board.OFF)))
                .flatMap(on -> switchOff(binding));
    }

    /** Somebody has switched it on by hand since its reset, or its PDU has come back from a power cut. */
    private static Mono<Void> switchOff(LiveBinding board) {
        return Mono.fromCompletionStage(() -> board.channel().send(Transfer.switchTo(Board.OFF)))
                .flatMap(reply -> reply.isAcked() ? Mono.empty() : Mono.error(board.failureOf(reply)));
    }

    @Override
    public Optional<String> refusal(LiveBinding board, String role, Transfer transfer, boolean canChange) {
        return board.region()
                .capability(BoardUsers.class)
                .flatMap(users -> users.find(board.id()))
                .map(held -> held.refusal(role, transfer, canChange))
                .orElseGet(() -> Optional.of("The binding of the board " + board.device() + " has ended."));
    }
}
