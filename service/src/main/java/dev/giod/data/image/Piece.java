package dev.giod.data.image;

import dev.giod.data.activity.Resource;
import dev.giod.engine.buffer.Buffer;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** The next part of an image. */
public sealed interface Piece extends Resource {
    long length();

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
    record Zeros(long length) implements Piece {
        private static final ByteBuffer BLOCK =
                ByteBuffer.allocateDirect(16 * 1024).asReadOnlyBuffer();

        /** Other data gives itself away in its first bytes, so this costs it nothing. */
        public static boolean fill(ByteBuffer bytes) {
            for (int at = bytes.position(); at < bytes.limit(); at += BLOCK.capacity()) {
                int length = Math.min(BLOCK.capacity(), bytes.limit() - at);
                if (bytes.slice(at, length).mismatch(BLOCK.slice(0, length)) >= 0) {
                    return false;
                }
            }
            return true;
        }

        public void forEachBlock(Consumer<ByteBuffer> action) {
            for (long left = length; left > 0; left -= BLOCK.capacity()) {
                action.accept(BLOCK.slice(0, (int) Math.min(left, BLOCK.capacity())));
            }
        }

        @Override
        public void close() {}
    }
}
