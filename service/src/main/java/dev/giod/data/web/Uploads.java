package dev.giod.data.web;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.data.flash.FileUploads;
import dev.giod.data.image.ByteSource;
import dev.giod.data.image.Decoders;
import dev.giod.data.write.Upload;
import dev.giod.data.write.UploadLog;
import dev.giod.data.write.UploadRequest;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import io.netty.buffer.ByteBuf;
import java.util.Locale;
import java.util.OptionalLong;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** {@code PUT} of a device's data, or of a file for its node's cache, and the question of where a broken one can go on. */
@Component
final class Uploads {
    private final DataCalls calls;
    private final Decoders decoders;
    private final FileUploads files;

    private record Body(Call call) implements ByteSource {
        /** Subscribing sends {@code 100 Continue} to a client that waits for it. */
        @Override
        public Flux<ByteBuf> parts() {
            return call.request().receive();
        }

        @Override
        public void setPaused(boolean paused) {
            call.socket().config().setAutoRead(!paused);
        }
    }

    Uploads(DataCalls calls, Decoders decoders, FileUploads files) {
        this.files = files;
        this.calls = calls;
        this.decoders = decoders;
    }

    Mono<Void> put(Call call, LiveBinding binding) {
        UploadRequest request = UploadHeaders.read(call, binding.description());
        return files.require(binding, request.bmapSha256(), call.caller())
                .then(calls.runShown(
                        call,
                        binding,
                        "WRITE",
                        activity -> new Upload(activity, new Body(call), request, decoders).run()))
                .flatMap(result -> UploadHeaders.isFromNbdkit(call)
                        ? call.response().status(204).send()
                        : call.writeJson(200, result));
    }

    Mono<Void> resumePoint(Call call, LiveBinding binding) {
        if (binding.description().isSequential()) {
            throw Failure.of(Status.NOT_SUPPORTED, "A sequential device has no offset to resume from.");
        }
        long offset = DataCalls.spanOf(call, binding.description().sizeBytes()).offset();
        UploadLog log = UploadLog.of(binding);
        return calls.run(call, binding, activity -> {
            Runnable confirm = log.beforeFlush();
            return activity.perform(Transfer.flushSince(binding.channel().lossCount()))
                    .then(Mono.fromRunnable(confirm))
                    .then(Mono.defer(() -> call.writeJson(200, log.pointFrom(offset, call.query("transferId")))));
        });
    }

    Mono<Void> describeFile(Call call, LiveBinding binding) {
        return files.describe(binding, digestIn(call), call.caller()).flatMap(file -> call.writeJson(200, file));
    }

    Mono<Void> putFile(Call call, LiveBinding binding) {
        String sha256 = digestIn(call);
        long offset = call.queryLong("offset").orElse(0);
        OptionalLong bodyBytes = UploadHeaders.contentLength(call.request().requestHeaders());
        return calls.run(call, binding, activity -> files.receive(activity, new Body(call), sha256, offset, bodyBytes))
                .flatMap(file -> call.writeJson(200, file));
    }

    /** It names a file on the disk, so nothing else may pass. */
    private static String digestIn(Call call) {
        String sha256 = call.pathVariable("sha256").toLowerCase(Locale.ROOT);
        if (!sha256.matches("[0-9a-f]{64}")) {
            throw Failure.invalid("invalid-parameter", "The path does not end with a SHA-256. Give its 64 hex digits.");
        }
        return sha256;
    }
}
