package dev.giod.data.web;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.data.activity.Traffic;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.channel.Transfer;
import dev.giod.http.Call;
import io.netty.channel.EventLoop;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerResponse;

/** A read that fits one control block, answered with its headers in one write to the socket. */
final class SmallRead {
    private final Call call;
    private final LiveBinding binding;
    private final Buffer buffer;
    private final Traffic traffic;
    private final Consumer<HttpServerResponse> describe;

    /** Takes over the buffer. */
    SmallRead(Call call, LiveBinding binding, Buffer buffer, Traffic traffic, Consumer<HttpServerResponse> describe) {
        this.call = call;
        this.binding = binding;
        this.buffer = buffer;
        this.traffic = traffic;
        this.describe = describe;
    }

    /** Sends the control block at once. It is not worth aborting, so its completion always disposes of the buffer. */
    Mono<Void> from(long offset) {
        var answer = new CompletableFuture<Void>();
        EventLoop loop = call.socket().eventLoop();
        binding.channel().send(Transfer.read(offset, buffer), reply -> {
            if (loop.inEventLoop()) {
                answer(reply, answer);
            } else {
                loop.execute(() -> answer(reply, answer));
            }
        });
        return answer.isDone() && !answer.isCompletedExceptionally() ? Mono.empty() : Mono.fromFuture(answer);
    }

    private void answer(Transfer reply, CompletableFuture<Void> answer) {
        if (answer.isCancelled() || !reply.isAcked()) {
            buffer.close();
            if (!reply.isAcked()) {
                answer.completeExceptionally(binding.failureOf(reply));
            }
            return;
        }
        traffic.read().increment(reply.count());
        describe.accept(call.response());
        call.response()
                .sendObject(buffer.toByteBuf())
                .then()
                .subscribe(null, answer::completeExceptionally, () -> answer.complete(null));
    }
}
