package dev.giod.data.unpack;

import dev.giod.agent.compare.Zeros;
import dev.giod.data.archive.Input;
import dev.giod.data.cache.CacheFile;
import dev.giod.image.Format;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A layer that is the disk itself. */
final class RawDisk {
    /** Extents that end inside a page would make the kernel read that page from the device. */
    private static final int PAGE_BYTES = 4096;

    private static final int FOOTER_BYTES = Format.VHD_FOOTER_BYTES;

    private RawDisk() {}

    /** @param mayBeVhd whether to leave out the footer of a fixed VHD, and then add that to the formats */
    static void read(Layer layer, boolean mayBeVhd, List<String> formats, ExtentSink sink) {
        if (layer.sizeBytes() >= 0) {
            sink.size(layer.sizeBytes() - (mayBeVhd && endsWithFooter(layer.file()) ? FOOTER_BYTES : 0));
        }
        Input input = layer.input();
        while (input.fill(PAGE_BYTES) || input.atHand().hasRemaining()) {
            ByteBuffer atHand = input.atHand();
            int count = atHand.remaining() < PAGE_BYTES ? atHand.remaining() : atHand.remaining() & -PAGE_BYTES;
            if (mayBeVhd
                    && count >= FOOTER_BYTES
                    && Format.isVhdFooter(atHand, atHand.position() + count - FOOTER_BYTES)) {
                pass(input.take(count - FOOTER_BYTES), sink);
                count = FOOTER_BYTES;
                if (!input.fill(FOOTER_BYTES + 1)) {
                    formats.add("vhd");
                    return;
                }
            }
            pass(input.take(count), sink);
        }
    }

    static void pass(ByteBuffer bytes, ExtentSink sink) {
        if (!Zeros.fill(bytes)) {
            sink.data(bytes);
        } else if (bytes.hasRemaining()) {
            sink.zeros(bytes.remaining());
        }
    }

    private static boolean endsWithFooter(@Nullable CacheFile file) {
        var footer = ByteBuffer.allocate(FOOTER_BYTES);
        return file != null
                && file.sizeBytes() >= FOOTER_BYTES
                && file.readFully(footer, file.sizeBytes() - FOOTER_BYTES)
                && Format.isVhdFooter(footer, 0);
    }
}
