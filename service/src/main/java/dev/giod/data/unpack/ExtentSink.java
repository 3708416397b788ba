package dev.giod.data.unpack;

import java.nio.ByteBuffer;

/** Takes an image from its first byte to its last. A call may block, or throw once nobody wants the image. */
public interface ExtentSink {
    /** Comes before the first extent, where the format tells the image's size. */
    void size(long totalBytes);

    /** The bytes are borrowed until this returns, and their position may move. */
    void data(ByteBuffer bytes);

    void zeros(long length);

    /** Bytes that the format marks as unused, so that the device may keep whatever it has there. */
    void any(long length);
}
