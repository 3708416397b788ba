package dev.giod.agent.board;

import static java.util.Objects.requireNonNullElse;

import dev.giod.agent.binding.Position;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.SwitchDevice;
import dev.giod.failure.Failure;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Blocking calls on a board's members, for one request to the board. Each ends when that request is cancelled. */
final class MemberCalls {
    /** Marks a control block as the board's own. No client can set an attachment. */
    static final Object FROM_THE_BOARD = new Object();

    private static final Duration POLL = Duration.ofMillis(50);

    private final SwitchDevice.Call call;
    private final BufferAccount buffers;

    MemberCalls(SwitchDevice.Call call, BufferAccount buffers) {
        this.call = call;
        this.buffers = buffers;
    }

    void move(Member member, String position) throws DeviceException {
        send(member, Transfer.switchTo(position), "could not be switched to " + position);
    }

    void flush(Member member) throws DeviceException {
        send(member, Transfer.flush(), "could not be flushed");
    }

    Optional<String> read(Member member) throws DeviceException {
        String outcome = "could not be read";
        Position position = await(Position.read(channelOf(member, outcome), buffers), () -> {});
        if (!position.isRead()) {
            throw failure(
                    member, outcome, position.reply().status(), position.reply().detail());
        }
        return position.name();
    }

    /** Returns whether the condition came true in time. */
    boolean awaitUntil(BooleanSupplier condition, Duration limit) throws DeviceException {
        long endNanos = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean()) {
            long leftNanos = endNanos - System.nanoTime();
            if (call.cancelled()) {
                throw new DeviceException(Status.ABORTED, "The switching was aborted.");
            }
            if (leftNanos <= 0) {
                return false;
            }
            LockSupport.parkNanos(Math.min(leftNanos, POLL.toNanos()));
        }
        return true;
    }

    private void send(Member member, Transfer transfer, String outcome) throws DeviceException {
        Channel channel = channelOf(member, outcome);
        if (call.cancelled()) {
            throw new DeviceException(Status.ABORTED, "The switching was aborted.");
        }
        Transfer reply = await(
                channel.send(transfer.withAttachment(FROM_THE_BOARD)).toCompletableFuture(),
                () -> channel.abort(transfer));
        if (!reply.isAcked()) {
            throw failure(member, outcome, reply.status(), reply.detail());
        }
    }

    private Channel channelOf(Member member, String outcome) throws DeviceException {
        try {
            return await(member.channel(), () -> {});
        } catch (CompletionException e) {
            Failure refusal = Failure.from(requireNonNullElse(e.getCause(), e));
            throw failure(
                    member,
                    outcome,
                    refusal.kind() == Failure.Kind.GONE ? Status.ABORTED : Status.NOT_RESPONDING,
                    refusal.detail());
        }
    }

    /** The engine answers even for a member that hangs, so this waits to the end, and the board never runs ahead. */
    private <T> T await(CompletableFuture<T> reply, Runnable abort) {
        while (!reply.handle((value, failure) -> true)
                .completeOnTimeout(false, POLL.toNanos(), TimeUnit.NANOSECONDS)
                .join()) {
            if (call.cancelled()) {
                abort.run();
            }
        }
        return reply.join();
    }

    private static DeviceException failure(Member member, String outcome, Status status, String detail) {
        return new DeviceException(status, member.region().name() + " " + outcome + ": " + detail);
    }
}
