package dev.giod.data.write;

import dev.giod.data.activity.Span;
import dev.giod.data.archive.Format;
import dev.giod.engine.region.Description;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What an upload is to do.
 *
 * @param bodyBytes the length that the sender states
 * @param format the format that the sender names
 * @param detect whether the body's first bytes decide its format
 */
public record UploadRequest(
        long offset,
        OptionalLong bodyBytes,
        Optional<Format> format,
        boolean detect,
        Optional<String> sha256,
        boolean verify,
        boolean flush,
        Optional<String> transferId) {

    public void requireFit(Description device, boolean raw) {
        if (!device.isSequential()) {
            Span.within(offset, raw ? bodyBytes.orElse(0) : 0, device.sizeBytes());
        }
    }

    boolean wantsDigest() {
        return verify || sha256.isPresent();
    }
}
