package dev.giod.data.image;

import io.netty.buffer.ByteBuf;
import reactor.core.publisher.Flux;

/** Where an image's bytes come from, such as a request's body. */
public interface ByteSource {
    /** It signals on the activity's event loop, and lends each part for the length of that signal. */
    Flux<ByteBuf> parts();

    /** While it is paused, the source reads no more. Parts that it has already read may still arrive. */
    void setPaused(boolean paused);
}
