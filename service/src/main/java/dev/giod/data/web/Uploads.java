package dev.giod.data.web;

import dev.giod.agent.binding.LiveBinding;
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
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** {@code PUT} of a device's data, and the question of where a broken one can go on. */
@Component
final class Uploads {
    private final DataCalls calls;
    private final Decoders decoders;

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

    Uploads(DataCalls calls, Decoders decoders) {
        this.calls = calls;
        this.decoders = decoders;
    }

    Mono<Void> put(Call call, LiveBinding binding) {
        UploadRequest request = UploadHeaders.read(call, binding.description());
        return calls.runShown(
                        call,
                        binding,
                        "WRITE",
                        activity -> new Upload(activity, new Body(call), request, decoders).run())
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
}
