package dev.giod.agent.compare;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.function.Consumer;

/** Finds zeros, and supplies them. */
public final class Zeros {
    private static final ByteBuffer BLOCK = ByteBuffer.allocateDirect(16 * 1024).asReadOnlyBuffer();

    private Zeros() {}

    /** Whether there is nothing else. Other data gives itself away in its first bytes, so this costs it nothing. */
    public static boolean fill(ByteBuffer bytes) {
        for (int at = bytes.position(); at < bytes.limit(); at += BLOCK.capacity()) {
            int length = Math.min(BLOCK.capacity(), bytes.limit() - at);
            if (bytes.slice(at, length).mismatch(BLOCK.slice(0, length)) >= 0) {
                return false;
            }
        }
        return true;
    }

    public static void forEachBlock(long length, Consumer<ByteBuffer> action) {
        for (long left = length; left > 0; left -= BLOCK.capacity()) {
            action.accept(BLOCK.slice(0, (int) Math.min(left, BLOCK.capacity())));
        }
    }

    static ByteBuffer[] views(int length) {
        var views = new ArrayList<ByteBuffer>();
        forEachBlock(length, views::add);
        return views.toArray(ByteBuffer[]::new);
    }
}
