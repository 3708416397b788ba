package dev.giod.data.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.access.Caller;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.agent.binding.LiveBindings;
import dev.giod.api.model.WriteResult;
import dev.giod.data.activity.Activities;
import dev.giod.data.image.ByteSource;
import dev.giod.data.image.Decoders;
import dev.giod.data.unpack.UnpackOptions;
import dev.giod.data.web.Bench;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.TestNode;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.DefaultEventLoop;
import io.netty.channel.EventLoop;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class UploadWithoutHttpTest {
    @Test
    void unpacksWritesAndVerifiesAnImageFromAnySource() throws Exception {
        TestNode node = TestNode.shared();
        var lab = new Lab(node.api());
        lab.addMemory();
        String id = lab.bind();
        LiveBinding binding = node.bean(LiveBindings.class).use(id, Caller.GIOD).block(Api.PATIENCE);
        byte[] image = Bench.random(4096);
        var options = new WriteOptions(0, Optional.empty(), true, true, true, false, false, false, Optional.empty());
        var request = new UploadRequest(
                options, OptionalLong.empty(), new UnpackOptions(false, null, null, false, true), true, null);
        EventLoop loop = new DefaultEventLoop();
        ByteSource source = sourceOf(gzip(image));

        WriteResult result = node.bean(Activities.class)
                .run(loop, binding, activity -> new Upload(activity, source, request, node.bean(Decoders.class)).run())
                .block(Api.PATIENCE);

        loop.shutdownGracefully();
        assertThat(result.getSha256()).isEqualTo(Bench.sha256(image));
        assertThat(lab.readAll(id)).isEqualTo(image);
    }

    private static ByteSource sourceOf(byte[] bytes) {
        return new ByteSource() {
            @Override
            public Flux<ByteBuf> parts() {
                return Flux.just(Unpooled.wrappedBuffer(bytes));
            }

            @Override
            public void setPaused(boolean paused) {}
        };
    }

    private static byte[] gzip(byte[] image) throws IOException {
        var archive = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(archive)) {
            out.write(image);
        }
        return archive.toByteArray();
    }
}
