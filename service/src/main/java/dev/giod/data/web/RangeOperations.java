package dev.giod.data.web;

import static java.util.Objects.requireNonNull;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.api.model.Checksum;
import dev.giod.api.model.ExtentList;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Allocation;
import dev.giod.data.activity.Span;
import dev.giod.data.read.Unsent;
import dev.giod.engine.Engine;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.buffer.BufferPool;
import dev.giod.engine.channel.Extent;
import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import java.util.HexFormat;
import java.util.List;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** The routes that are each one of the engine's custom operations. */
@Component
final class RangeOperations {
    private static final int SHA256_BYTES = 32;
    private static final int DEFAULT_EXTENTS = 1000;

    private final DataCalls calls;
    private final BufferPool pool;

    RangeOperations(DataCalls calls, Engine engine) {
        this.calls = calls;
        this.pool = engine.buffers();
    }

    Mono<Void> flush(Call call, LiveBinding binding) {
        spanOf(call, binding);
        return calls.runShown(call, binding, "FLUSH", activity -> {
                    activity.progress().rename("flushing");
                    return activity.perform(Transfer.flush());
                })
                .then(noContent(call));
    }

    Mono<Void> zero(Call call, LiveBinding binding) {
        Span span = spanOf(call, binding);
        return change(call, binding, "zeroing", span, Transfer.zero(span.offset(), span.length()));
    }

    Mono<Void> discard(Call call, LiveBinding binding) {
        Span span = spanOf(call, binding);
        if (binding.description().isSequential()) {
            Unsent.of(binding, pool).clear();
            return change(call, binding, "discarding", span, Transfer.of(Op.DISCARD, 0, new byte[0], null));
        }
        return change(call, binding, "discarding", span, Transfer.discard(span.offset(), span.length()));
    }

    Mono<Void> checksum(Call call, LiveBinding binding) {
        Span span = spanOf(call, binding);
        return calls.runShown(
                call,
                binding,
                "CHECKSUM",
                activity -> allocate(activity, SHA256_BYTES)
                        .flatMap(digest -> {
                            boolean fromMedium = call.queryBoolean("fromMedium", false);
                            Transfer transfer = Transfer.checksum(span.offset(), span.length(), fromMedium, digest);
                            activity.progress().follow("hashing", span, transfer);
                            return activity.perform(transfer).then(Mono.fromSupplier(digest::toByteArray));
                        })
                        .flatMap(digest -> call.writeJson(
                                200, new Checksum().sha256(HexFormat.of().formatHex(digest)))));
    }

    Mono<Void> extents(Call call, LiveBinding binding) {
        Span rest = afterCursor(call, spanOf(call, binding));
        int replyBytes = (int) call.queryLong("limit").orElse(DEFAULT_EXTENTS) * Extent.ENCODED_BYTES;
        return calls.run(
                call,
                binding,
                activity -> allocate(activity, replyBytes)
                        .flatMap(reply -> activity.exchange(Transfer.extents(rest.offset(), rest.length(), reply)))
                        .flatMap(reply -> reply.isAcked() || reply.status() == Status.DATA_UNDERRUN
                                ? call.writeJson(200, page(Extent.decode(requireNonNull(reply.buffer())), rest))
                                : Mono.error(binding.failureOf(reply))));
    }

    private Mono<Void> change(Call call, LiveBinding binding, String phase, Span span, Transfer transfer) {
        boolean flush =
                call.queryBoolean("flush", true) && !binding.description().isSequential();
        Transfer flushing = Transfer.flushSince(binding.channel().lossCount());
        return calls.runShown(call, binding, Op.nameOf(transfer.op()).orElseThrow(), activity -> {
                    activity.progress().follow(phase, span, transfer);
                    return activity.perform(transfer).then(Mono.defer(() -> {
                        activity.progress().rename("flushing");
                        return flush ? activity.perform(flushing) : Mono.empty();
                    }));
                })
                .then(noContent(call));
    }

    private static Span spanOf(Call call, LiveBinding binding) {
        if (!binding.description().isSequential()) {
            return DataCalls.spanOf(call, binding.description().sizeBytes());
        }
        if (call.query("offset").isPresent() || call.query("length").isPresent()) {
            throw Failure.of(Status.NOT_SUPPORTED, "A sequential device has no ranges. Leave out offset and length.");
        }
        return new Span(0, 0);
    }

    private static Span afterCursor(Call call, Span span) {
        String cursor = call.query("cursor").orElse(Long.toString(span.offset()));
        long from = cursor.matches("[0-9]{1,18}") ? Long.parseLong(cursor) : -1;
        if (from < span.offset() || from > span.end()) {
            throw Failure.invalid("invalid-cursor", "The cursor must be the next of a page of this same range.");
        }
        return new Span(from, span.end() - from);
    }

    private static ExtentList page(List<Extent> extents, Span asked) {
        long end = extents.isEmpty()
                ? asked.end()
                : extents.get(extents.size() - 1).end();
        return new ExtentList()
                .items(extents.stream()
                        .map(extent -> new dev.giod.api.model.Extent()
                                .offset(extent.offset())
                                .length(extent.length())
                                .zero(extent.zero()))
                        .toList())
                .next(end < asked.end() ? Long.toString(end) : null);
    }

    private static Mono<Buffer> allocate(Activity activity, int size) {
        return Allocation.of(activity, () -> activity.binding().buffers().allocate(size), () -> {});
    }

    private static Mono<Void> noContent(Call call) {
        return Mono.defer(() -> call.response().status(204).send());
    }
}
