package dev.giod.data.web;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Chunks;
import dev.giod.data.activity.Span;
import dev.giod.data.activity.Traffic;
import dev.giod.data.read.DeviceReader;
import dev.giod.data.read.Unsent;
import dev.giod.engine.Engine;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.buffer.BufferPool;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerResponse;

/** {@code GET} and {@code HEAD} of a device's data. */
@Component
final class Downloads {
    /** A read up to this size is one control block and one write to the socket, with no {@link Activity}. */
    private static final int SMALL_BYTES = 16 * 1024;

    private static final int SEQUENTIAL_CHUNK_BYTES = 32 * 1024;

    private final DataCalls calls;
    private final BufferPool pool;

    /** What an answer carries: all of {@code whole}, or with {@code partial} the part that a range selects. */
    private record Selection(Span whole, Span span, boolean partial) {
        void describe(HttpServerResponse response) {
            HttpHeaders headers = describeBytes(response).set(HttpHeaderNames.ACCEPT_RANGES, HttpHeaderValues.BYTES);
            response.header(HttpHeaderNames.CONTENT_LENGTH, Long.toString(span.length()));
            if (partial) {
                long first = span.offset() - whole.offset();
                response.status(206);
                headers.set(
                        HttpHeaderNames.CONTENT_RANGE,
                        "bytes " + first + "-" + (first + span.length() - 1) + "/" + whole.length());
            }
        }
    }

    Downloads(DataCalls calls, Engine engine) {
        this.calls = calls;
        this.pool = engine.buffers();
    }

    Mono<Void> head(Call call, LiveBinding binding) {
        if (binding.description().isSequential()) {
            SequentialCalls.refuseOffset(call, false);
            describeStream(call);
            SequentialCalls.tellOffset(call, binding);
        } else {
            // RFC 9110 defines ranges for GET alone.
            Span whole = DataCalls.spanOf(call, binding.description().sizeBytes());
            new Selection(whole, whole, false).describe(call.response());
        }
        return call.response().sendHeaders().then();
    }

    Mono<Void> get(Call call, LiveBinding binding) {
        if (binding.description().isSequential()) {
            return stream(call, binding);
        }
        SequentialCalls.checkFrom(call, binding);
        Selection selection = select(call, binding.description().sizeBytes());
        long length = selection.span().length();
        if (length > SMALL_BYTES || call.query("transferId").isPresent()) {
            return readInChunks(call, binding, selection);
        }
        return Mono.defer(() -> {
            Buffer buffer = binding.buffers().tryAllocate((int) length);
            return buffer == null ? readInChunks(call, binding, selection) : readOnce(call, binding, selection, buffer);
        });
    }

    private static Selection select(Call call, long sizeBytes) {
        Span whole = DataCalls.spanOf(call, sizeBytes);
        return rangeOf(call)
                .flatMap(range -> RangeHeaders.range(range, whole.length()))
                .map(part -> new Selection(whole, new Span(whole.offset() + part.offset(), part.length()), true))
                .orElseGet(() -> new Selection(whole, whole, false));
    }

    private static Optional<String> rangeOf(Call call) {
        HttpHeaders headers = call.request().requestHeaders();
        List<String> lines = headers.getAll(HttpHeaderNames.RANGE);
        // A device has no validator, so no If-Range can match, and the RFC then asks for the whole.
        if (lines.isEmpty() || headers.contains(HttpHeaderNames.IF_RANGE)) {
            return Optional.empty();
        }
        return Optional.of(lines.size() == 1 ? lines.get(0) : String.join(",", lines));
    }

    private Mono<Void> readOnce(Call call, LiveBinding binding, Selection selection, Buffer buffer) {
        return new SmallRead(call, binding, buffer, calls.traffic(binding), selection::describe)
                .from(selection.span().offset());
    }

    private Mono<Void> readInChunks(Call call, LiveBinding binding, Selection selection) {
        return calls.runShown(call, binding, "READ", activity -> {
            Span span = selection.span();
            var reader = activity.keep(new DeviceReader(activity, span));
            var client = activity.keep(new Outbound(activity, call, () -> selection.describe(call.response())));
            activity.progress().enter("reading", span.offset(), OptionalLong.of(span.length()), reader::takenBytes);
            return activity.until(() -> copy(reader, client, activity.traffic()));
        });
    }

    private static boolean copy(DeviceReader reader, Outbound client, Traffic traffic) {
        if (!client.isClear()) {
            if (client.isStalledFor(Activity.TICK)) {
                reader.close();
            }
            return false;
        }
        if (reader.isExhausted()) {
            client.begin();
            return true;
        }
        Buffer chunk = reader.poll();
        if (chunk != null) {
            traffic.read().increment(chunk.size());
            client.write(chunk.toByteBuf());
        }
        return false;
    }

    private Mono<Void> stream(Call call, LiveBinding binding) {
        if (rangeOf(call).filter(range -> !RangeHeaders.hasOtherUnit(range)).isPresent()) {
            throw Failure.of(
                    Failure.Kind.OUT_OF_RANGE,
                    "range-not-satisfiable",
                    "A sequential device has no ranges. Ask for a count with length.");
        }
        SequentialCalls.refuseOffset(call, false);
        call.markEndless();
        return calls.runShown(call, binding, "READ", activity -> {
            Runnable seek = SequentialCalls.checkFrom(call, binding);
            var client = activity.keep(new Outbound(activity, call, () -> describeStream(call)));
            int chunkBytes = Math.min(SEQUENTIAL_CHUNK_BYTES, new Chunks(binding).sizeBytes());
            var download = new SequentialDownload(
                    activity, Unsent.of(binding, pool), client, call.queryLong("length"), chunkBytes);
            return download.takeOver().then(Mono.defer(() -> {
                seek.run();
                SequentialCalls.tellOffset(call, binding);
                return activity.until(download::advance);
            }));
        });
    }

    private static void describeStream(Call call) {
        describeBytes(call.response()).set(HttpHeaderNames.ACCEPT_RANGES, HttpHeaderValues.NONE);
        call.queryLong("length")
                .ifPresent(length -> call.response().header(HttpHeaderNames.CONTENT_LENGTH, Long.toString(length)));
    }

    private static HttpHeaders describeBytes(HttpServerResponse response) {
        return response.responseHeaders().set(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_OCTET_STREAM);
    }
}
