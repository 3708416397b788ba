package dev.giod.data.archive;

import java.util.Arrays;
import org.tukaani.xz.ArrayCache;

/** XZ for Java asks here for each block's dictionary, which is the moment to claim its memory. Blocks share one. */
final class XzDictionary extends ArrayCache {
    /** The codec's other arrays are no larger, and count as overhead. */
    private static final int SMALL_BYTES = 64 * 1024;

    private static final byte[] NONE = {};

    private final DecoderMemory.Window window;
    private byte[] dictionary = NONE;

    XzDictionary(DecoderMemory.Window window) {
        this.window = window;
    }

    @Override
    public byte[] getByteArray(int size, boolean fillWithZeros) {
        if (size <= SMALL_BYTES) {
            return new byte[size];
        }
        if (size > dictionary.length) {
            dictionary = NONE;
            window.resize(size);
            dictionary = new byte[size];
        } else if (fillWithZeros) {
            Arrays.fill(dictionary, 0, size, (byte) 0);
        }
        return dictionary;
    }
}
