package dev.giod.agent.board;

import dev.giod.agent.device.LocalDevices;
import dev.giod.engine.region.Region;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Who uses a board now, by the id of its bind. The board's region keeps it, so that its driver finds the members. */
final class BoardUsers {
    private final String boardName;
    private final Duration offTime;
    private final Map<String, Board> byBindId = new ConcurrentHashMap<>();
    private volatile long switchedOffNanos = System.nanoTime();

    BoardUsers(String boardName, Duration offTime) {
        this.boardName = boardName;
        this.offTime = offTime;
    }

    static BoardUsers of(Region board) {
        return board.capability(BoardUsers.class).orElseThrow(() -> LocalDevices.notOpen(board.name()));
    }

    String boardName() {
        return boardName;
    }

    /** Returns what takes it off again. */
    Runnable add(String bindId, Board board) {
        byBindId.put(bindId, board);
        return () -> byBindId.remove(bindId, board);
    }

    Optional<Board> find(String bindId) {
        return Optional.ofNullable(byBindId.get(bindId));
    }

    void noteSwitchedOff() {
        switchedOffNanos = System.nanoTime();
    }

    /** A board that is on again too soon has never lost its power, and runs on with its last holder's shell. */
    Duration offTimeLeft() {
        return offTime.minusNanos(System.nanoTime() - switchedOffNanos);
    }
}
