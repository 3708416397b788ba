package dev.giod.data.web.block;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.agent.run.RawTests;
import dev.giod.data.activity.Activities;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Resource;
import dev.giod.data.read.Unsent;
import dev.giod.data.web.DataCalls;
import dev.giod.engine.Engine;
import dev.giod.engine.buffer.BufferPool;
import dev.giod.engine.channel.Op;
import dev.giod.http.Call;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import tools.jackson.databind.node.ObjectNode;

/** {@code POST} of one control block. */
@Component
final class SingleTransfers {
    /** The largest {@code data} in base64, even with every slash escaped as some writers do, and the other fields. */
    private static final int MAX_BODY_BYTES = 24 << 20;

    /** Bodies above this are parsed only as many at a time as the heap can bear. */
    private static final int SMALL_BODY_BYTES = 8 * 1024;

    private static final int HEAP_BYTES_PER_BODY_BYTE = 2;

    private final DataCalls calls;
    private final Activities activities;
    private final RawTests tests;
    private final BufferPool pool;
    private final int heapBytes = (int) Math.min(Runtime.getRuntime().maxMemory() / 4, Integer.MAX_VALUE);
    private final Semaphore heap = new Semaphore(heapBytes);

    SingleTransfers(DataCalls calls, Activities activities, RawTests tests, Engine engine) {
        this.calls = calls;
        this.activities = activities;
        this.tests = tests;
        this.pool = engine.buffers();
    }

    Mono<Void> send(Call call, LiveBinding binding) {
        return calls.run(call, binding, activity -> {
            var room = activity.keep(new HeapRoom(heapNeededFor(call)));
            return activity.until(room::tryTake)
                    .then(Mono.defer(() -> call.readJson(ObjectNode.class, MAX_BODY_BYTES)))
                    .flatMap(fields -> start(call, activity, binding, fields, room));
        });
    }

    private Mono<Void> start(Call call, Activity activity, LiveBinding binding, ObjectNode fields, HeapRoom room) {
        Block block = Block.of(fields, binding.description(), Math.min(Block.MAX_BYTES, pool.maxAllocationBytes()));
        activities.show(activity, block.opName(), block.transferId());
        activity.progress().enter("waiting", block.offset(), OptionalLong.of(block.sizeBytes()), () -> 0);
        var transfer = new SingleTransfer(call, activity, binding, block);
        if (!fields.hasNonNull("data")) {
            room.close();
        }
        if (block.op() == Op.DIAG_RUN_TEST) {
            return transfer.runTest(tests);
        }
        if (block.op() == Op.READ && binding.description().isSequential()) {
            return transfer.readSequential(Unsent.of(binding, pool));
        }
        if (!fields.hasNonNull("data")) {
            return transfer.sendWithoutData();
        }
        // The call keeps its parsed body, so the bytes leave that, or a write that waits would hold them twice.
        return transfer.allocate(() -> binding.buffers()
                        .copyOf(ByteBuffer.wrap(fields.remove("data").binaryValue())))
                .doOnNext(buffer -> room.close())
                .flatMap(transfer::send);
    }

    private int heapNeededFor(Call call) {
        HttpHeaders headers = call.request().requestHeaders();
        long length = headers.contains(HttpHeaderNames.TRANSFER_ENCODING)
                ? MAX_BODY_BYTES
                : Long.parseLong(headers.get(HttpHeaderNames.CONTENT_LENGTH, "0"));
        boolean free = length <= SMALL_BODY_BYTES || length > MAX_BODY_BYTES;
        return free ? 0 : (int) Math.min(length * HEAP_BYTES_PER_BODY_BYTE, heapBytes);
    }

    private final class HeapRoom implements Resource {
        private final int neededBytes;
        private boolean taken;

        HeapRoom(int neededBytes) {
            this.neededBytes = neededBytes;
        }

        boolean tryTake() {
            taken = heap.tryAcquire(neededBytes);
            return taken;
        }

        @Override
        public void close() {
            if (taken) {
                taken = false;
                heap.release(neededBytes);
            }
        }
    }
}
