package dev.giod.data.web.block;

import static java.util.Objects.requireNonNull;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.agent.run.RawTests;
import dev.giod.agent.run.RunningTest;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Allocation;
import dev.giod.data.activity.Pending;
import dev.giod.data.read.SequentialReader;
import dev.giod.data.read.Unsent;
import dev.giod.data.web.SequentialCalls;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** One control block on its way to the engine and back. */
final class SingleTransfer {
    private static final int TEST_TEXT_BYTES = 4096;

    private final Call call;
    private final Activity activity;
    private final LiveBinding binding;
    private final Block block;
    private final long startNanos = System.nanoTime();

    SingleTransfer(Call call, Activity activity, LiveBinding binding, Block block) {
        this.call = call;
        this.activity = activity;
        this.binding = binding;
        this.block = block;
        if (binding.description().isSequential()) {
            call.markEndless();
        }
    }

    /** The time-out covers the wait for memory too. */
    Mono<Buffer> allocate(Supplier<CompletableFuture<Buffer>> ask) {
        return Allocation.of(activity, ask, this::requireTimeLeft);
    }

    Mono<Void> sendWithoutData() {
        return block.sizeBytes() == 0 && !Op.reads(block.op())
                ? send(null)
                : allocate(() -> binding.buffers().allocate(block.sizeBytes())).flatMap(this::send);
    }

    Mono<Void> send(@Nullable Buffer buffer) {
        if (buffer != null) {
            buffer.setSize(block.sizeBytes());
        }
        Transfer transfer =
                Transfer.of(block.op(), block.offset(), block.params().array(), buffer);
        Optional.ofNullable(block.timeout()).ifPresent(transfer::withTimeout);
        long lossCount = binding.channel().lossCount();
        return activity.exchange(transfer).flatMap(reply -> {
            count(reply);
            boolean cameShort = Op.reads(block.op()) && reply.status() == Status.DATA_UNDERRUN;
            if (!reply.isAcked() && !cameShort) {
                return Mono.error(binding.failureOf(reply).withBytesTransferred(reply.count()));
            }
            int size = buffer == null ? 0 : buffer.size();
            return flush(lossCount).then(Mono.defer(() -> {
                ByteBuf data = buffer != null && Op.reads(block.op()) ? buffer.toByteBuf() : null;
                return activity.until(reply(reply.status(), size, data)::advance);
            }));
        });
    }

    Mono<Void> readSequential(Unsent unsent) {
        SequentialCalls.tellOffset(call, binding);
        var reader = activity.keep(new SequentialReader(activity, unsent));
        var allocation = activity.keep(new Allocation(activity));
        var answer = new AtomicReference<BlockReply>();
        return activity.until(() -> {
            if (answer.get() == null) {
                if (!reader.isReading()) {
                    Buffer into = allocation.poll(() -> unsent.account().allocate(block.sizeBytes()));
                    if (into == null) {
                        requireTimeLeft();
                        return false;
                    }
                    reader.start(into, block.timeout());
                }
                ByteBuf bytes = reader.poll();
                if (bytes == null) {
                    return false;
                }
                answer.set(replyOrPutBack(bytes, unsent));
            }
            return requireNonNull(answer.get()).advance();
        });
    }

    Mono<Void> runTest(RawTests tests) {
        Map<String, Object> params = testParams();
        int textBytes = block.sizeBytes() == 0 ? TEST_TEXT_BYTES : block.sizeBytes();
        return allocate(() -> binding.buffers().allocate(textBytes))
                .flatMap(granted -> {
                    // The test starts after a query, so its buffer must outlive a hang-up.
                    Buffer text = granted.duplicate();
                    granted.close();
                    RunningTest test = tests.start(binding, call.caller(), block.test(), params, text, block.timeout());
                    var pending = new Pending(test::abort);
                    Runnable completion = activity.track(pending);
                    test.result().whenComplete((reply, failure) -> {
                        text.close();
                        completion.run();
                    });
                    return activity.until(pending::isDone).then(Mono.fromCompletionStage(test::result));
                })
                .flatMap(reply -> reply.isAcked()
                        ? activity.until(reply(Status.OK, block.sizeBytes(), null)::advance)
                        : Mono.error(binding.failureOf(reply).withBytesTransferred(reply.count())));
    }

    private BlockReply replyOrPutBack(ByteBuf bytes, Unsent unsent) {
        int size = bytes.readableBytes();
        BlockReply reply = reply(size == block.sizeBytes() ? Status.OK : Status.DATA_UNDERRUN, size, bytes);
        activity.own(() -> {
            if (!reply.mayHaveArrived()) {
                unsent.putBack(bytes);
            }
        });
        return reply;
    }

    /** Takes over {@code data}. */
    private BlockReply reply(Status status, int size, @Nullable ByteBuf data) {
        if (data != null) {
            activity.own(data::release);
        }
        return activity.keep(new BlockReply(call, activity, status, size, data == null ? null : data.duplicate()));
    }

    private Mono<Void> flush(long lossCount) {
        if (!block.changesMedium() || binding.description().isSequential() || !call.queryBoolean("flush", true)) {
            return Mono.empty();
        }
        activity.progress().rename("flushing");
        Transfer flush = Transfer.flushSince(lossCount);
        Optional.ofNullable(block.timeout()).ifPresent(flush::withTimeout);
        return activity.perform(flush);
    }

    private void count(Transfer reply) {
        if (block.op() == Op.READ) {
            activity.traffic().read().increment(reply.count());
        } else if (block.op() == Op.WRITE) {
            activity.traffic().written().increment(reply.count());
        }
    }

    private void requireTimeLeft() {
        Duration timeout = block.timeout();
        if (timeout != null && Duration.ofNanos(System.nanoTime() - startNanos).compareTo(timeout) > 0) {
            throw Failure.of(Status.TIMEOUT, "No buffer came free within the time-out. Try again, or allow more time.")
                    .withBytesTransferred(0);
        }
    }

    private Map<String, Object> testParams() {
        if (!block.params().hasRemaining()) {
            return Map.of();
        }
        Failure refusal = Block.invalid("For a test, the field \"params\" must be a JSON object in base64.");
        try {
            Map<String, Object> params =
                    JsonMapper.shared().readValue(block.params().array(), new TypeReference<>() {});
            return Optional.ofNullable(params).orElseThrow(() -> refusal);
        } catch (JacksonException e) {
            throw refusal;
        }
    }
}
