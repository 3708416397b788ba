package dev.giod.data.image;

import dev.giod.data.activity.Resource;
import dev.giod.engine.buffer.Buffer;

/** The next part of an image. */
public sealed interface Piece extends Resource {
    long length();

    @Override
    default void close() {}

    record Data(Buffer buffer) implements Piece {
        @Override
        public long length() {
            return buffer.size();
        }

        @Override
        public void close() {
            buffer.close();
        }
    }

    /** Zeros, which take no memory. */
    record Blank(long length) implements Piece {}

    /** Bytes that are not to be written: the image allows any content there, or the device has them already. */
    record Skip(long length) implements Piece {}
}
