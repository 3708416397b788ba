package dev.giod.data.flash;

import dev.giod.api.model.FlashRequest;
import dev.giod.data.activity.Span;
import dev.giod.data.unpack.UnpackOptions;
import dev.giod.data.write.WriteOptions;
import dev.giod.engine.channel.Status;
import dev.giod.engine.region.Description;
import dev.giod.failure.Failure;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a flash's request means to the pipeline. */
final class FlashRequests {
    private FlashRequests() {}

    /** Also puts its digests into lower case. */
    static void check(FlashRequest request, Description device) {
        if (request.getUrl() == null && request.getFileSha256() == null) {
            throw conflict("The request names no image. Give url, or the fileSha256 of a file that was sent.");
        }
        if (request.getBmapUrl() != null && request.getBmapSha256() != null) {
            throw conflict("The request names two bmaps. Give bmapUrl or bmapSha256.");
        }
        if (request.getEntry() != null && !request.getUnpack()) {
            throw conflict("An entry is taken only from a file that is unpacked. Leave out entry, or unpack.");
        }
        if (device.isSwitch()) {
            throw Failure.of(
                    Status.NOT_SUPPORTED, "A switch or a board has no data of its own. Use the binding of a card.");
        }
        if (device.isSequential()) {
            throw Failure.of(
                    Status.NOT_SUPPORTED,
                    "A sequential device cannot be flashed from the cache. Send the image to its /data.");
        }
        Span.within(request.getOffset(), 0, device.sizeBytes());
        request.fileSha256(lower(request.getFileSha256()))
                .bmapSha256(lower(request.getBmapSha256()))
                .sha256(lower(request.getSha256()));
    }

    static UnpackOptions unpackOptions(FlashRequest request) {
        return new UnpackOptions(
                request.getUnpack(), null, request.getEntry(), request.getFindBmap(), wantsDigest(request));
    }

    static WriteOptions writeOptions(FlashRequest request, String id) {
        return new WriteOptions(
                request.getOffset(),
                Optional.ofNullable(request.getSha256()),
                wantsDigest(request),
                request.getVerify(),
                true,
                request.getCompare(),
                request.getOffset() == 0,
                request.getClearBackupGpt(),
                Optional.of(id));
    }

    private static boolean wantsDigest(FlashRequest request) {
        return request.getDigest() || request.getSha256() != null;
    }

    private static @Nullable String lower(@Nullable String hex) {
        return hex == null ? null : hex.toLowerCase(Locale.ROOT);
    }

    private static Failure conflict(String detail) {
        return Failure.invalid("conflicting-options", detail);
    }
}
