package dev.giod.agent.board;

import dev.giod.agent.binding.SwitchEvents;
import dev.giod.agent.device.OpenDevice;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.region.Condition;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Switches a board off and takes its card back, between two holders, on channels of its own. */
final class Reset {
    static final String BIND_ID_PREFIX = "reset-";

    private static final int RETRIES = 3;
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);

    private final OpenDevice board;
    private final Map<String, Member.Idle> members = new TreeMap<>();
    private final Channel channel;
    private final BooleanSupplier fence;

    /** @param fence false once another process might have been given the board */
    Reset(OpenDevice board, Map<String, OpenDevice> devices, SwitchEvents events, BooleanSupplier fence) {
        this.board = board;
        this.channel = events.connect(board);
        this.fence = fence;
        devices.forEach(
                (role, device) -> members.put(role, new Member.Idle(device.region(), events.connect(device), fence)));
    }

    /**
     * Gives the last reply, once no call of it is left. It is empty if the reset was cut short, and so says nothing of the
     * board.
     */
    Mono<Transfer> run(BufferAccount buffers) {
        String id = BIND_ID_PREFIX + UUID.randomUUID();
        BoardUsers users = BoardUsers.of(board.region());
        Runnable remove = users.add(id, new Board(users, new TreeMap<>(members), buffers, false));
        return Mono.fromCompletionStage(channel.bind(Bind.exclusive().withId(id).withFence(fence)))
                .filter(bind -> bind.status() == Status.OK)
                .flatMap(bind -> switchOff(0))
                .singleOptional()
                .delayUntil(reply -> close())
                .doFinally(signal -> remove.run())
                .flatMap(Mono::justOrEmpty);
    }

    private Mono<Transfer> switchOff(int retries) {
        return Mono.fromCompletionStage(() -> channel.send(Transfer.switchTo(Board.OFF)))
                .filter(reply -> reply.isAcked() || !isCutShort(reply))
                .flatMap(reply -> reply.isAcked() || retries == RETRIES
                        ? Mono.just(reply)
                        : Mono.delay(FIRST_PAUSE.multipliedBy(1L << retries)).then(switchOff(retries + 1)));
    }

    private boolean isCutShort(Transfer nak) {
        return nak.status() == Status.ABORTED
                || Stream.concat(
                                Stream.of(board.region()),
                                members.values().stream().map(Member::region))
                        .anyMatch(region -> region.condition().state() == Condition.State.CLOSED);
    }

    private Mono<Void> close() {
        channel.close();
        return Mono.fromCompletionStage(channel.closed())
                .thenMany(Flux.fromIterable(members.values()))
                .flatMap(member -> Mono.fromFuture(member.close(), true))
                .then();
    }
}
